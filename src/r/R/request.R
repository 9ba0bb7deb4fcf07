# Writes a request: a line of JSON, and then each column's bytes.

json_text <- function(texts) {
  texts <- enc2utf8(texts)
  if (!all(validUTF8(texts))) fail("Some text is not valid in its encoding. Convert it with iconv().")

  # jsonlite alone would take longer than a small analysis.
  special <- grepl("[\\x01-\\x1f\"\\\\]", texts, perl = TRUE, useBytes = TRUE)
  quoted <- sprintf("\"%s\"", texts)
  for (i in which(special)) quoted[i] <- jsonlite::toJSON(texts[i], auto_unbox = TRUE)
  quoted
}

json_array <- function(items) paste0("[", paste(items, collapse = ","), "]")

json_texts <- function(texts) json_array(json_text(texts))

json_object <- function(...) {
  fields <- c(...)
  paste0("{", paste0("\"", names(fields), "\":", fields, collapse = ","), "}")
}

# Text becomes a code for each row. The program takes empty text for missing.
pack <- function(values) {
  if (!is.character(values)) {
    return(list(type = "float64", values = as.double(values)))
  }
  levels <- unique(values)
  codes <- match(values, levels) - 1L
  levels[is.na(levels)] <- ""
  few <- length(levels) <= 256
  list(type = if (few) "uint8" else "int32", values = if (few) as.raw(codes) else codes, levels = json_texts(levels))
}

described <- function(packed) {
  one <- function(column, name) json_object(name = name, type = sprintf("\"%s\"", column$type), levels = column$levels)
  json_array(unlist(Map(one, packed, json_text(as.character(names(packed))))))
}

write_request <- function(request, values, to) {
  c(writeBin(charToRaw(paste0(request, "\n")), to), unlist(lapply(values, writeBin, to), use.names = FALSE))
}
