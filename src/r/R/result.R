# jsonlite would take a name such as "NA" for a number, so it is read with a tab, which no name has.
read_document <- function(path) {
  text <- gsub("(?<!\\\\)\"(NA|NaN|-?Inf)\"", "\"\\1\\\\t\"", paste(read_lines(path), collapse = "\n"), perl = TRUE)
  restored <- function(texts) sub("^(NA|NaN|-?Inf)\t$", "\\1", texts)
  rapply(jsonlite::parse_json(text, simplifyVector = TRUE), restored, "character", how = "replace")
}

as_result <- function(document, reword) {
  tables <- lapply(Filter(is.data.frame, document), tidy)
  main <- if ("results" %in% names(tables)) "results" else names(tables)[1]
  result <- if (length(tables) > 0) tables[[main]] else data.frame()
  for (name in setdiff(names(tables), main)) attr(result, name) <- tables[[name]]
  warnings <- reword(as.character(document[["warnings"]]))
  structure(result, settings = document[["settings"]], warnings = warnings, class = c("gpuroc", "data.frame"))
}

# JSON gives a column of nulls no type, and has no infinity, which the note then names.
tidy <- function(table) {
  unknown <- vapply(table, function(values) all(is.na(values)), NA)
  table[unknown] <- lapply(table[unknown], as.numeric)
  for (name in names(table)) {
    table[grep(paste0("\\b", name, " is Inf\\."), table[["note"]]), name] <- Inf
    table[grep(paste0("\\b", name, " is -Inf\\."), table[["note"]]), name] <- -Inf
  }
  table
}

# A data frame loses its attributes once columns are chosen, which subset() always does.
`[.gpuroc` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part)) {
    for (name in setdiff(names(attributes(x)), names(attributes(part)))) attr(part, name) <- attr(x, name)
  }
  part
}

# Columns that are the same in every row go to one line below the table.
print.gpuroc <- function(x, digits = 4, ...) {
  table <- as.data.frame(x)
  table <- table[!vapply(table, function(values) all(is.na(values) | values %in% ""), NA)]
  main <- grepl("^(marker|contrast|estimate|coverage|(calibrated_)?(lower|upper|p|p_adjusted))$", names(table))
  main <- main | ("goal" %in% names(table) & names(table) %in% c("n_cases", "n_controls", "achieved"))
  shared <- vapply(table, function(values) length(unique(values)) == 1, NA) & !main
  shared <- shared & !all(shared)
  print(table[!shared], digits = digits, ...)
  if (any(shared)) {
    values <- vapply(table[shared], function(values) format(values[1], digits = digits), "")
    writeLines(strwrap(paste(names(values), values, collapse = "; ")))
  }
  invisible(x)
}
