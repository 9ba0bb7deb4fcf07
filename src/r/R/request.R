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
  sprintf("{%s}", paste(sprintf("\"%s\":%s", names(fields), fields), collapse = ","))
}

# Text becomes a code for each row. The program takes empty text for missing.
pack <- function(values) {
  if (!is.character(values)) {
    return(list(type = if (is.integer(values)) "int32" else "float64", values = values, levels = "null"))
  }
  levels <- unique(values)
  codes <- match(values, levels) - 1L
  levels[is.na(levels)] <- ""
  few <- length(levels) <= 256
  list(type = if (few) "uint8" else "int32", values = if (few) as.raw(codes) else codes, levels = json_texts(levels))
}

described <- function(packed) {
  types <- vapply(packed, `[[`, "", "type")
  levels <- vapply(packed, `[[`, "", "levels")
  json_array(sprintf("{\"name\":%s,\"type\":\"%s\",\"levels\":%s}", json_text(as.character(names(packed))), types, levels))
}

write_request <- function(request, values, to) {
  unlist(lapply(c(list(charToRaw(paste0(request, "\n"))), values), writeBin, to), use.names = FALSE)
}
