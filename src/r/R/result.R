# From the program's document to a data frame. jsonlite's own simplifying is slow, and takes a name such as "NA" for a number.

as_result <- function(document, rows = NULL) {
  is_table <- vapply(document, function(value) is.list(value) && length(value) > 0 && is.null(names(value)), NA)
  tables <- lapply(document[is_table & !names(document) %in% c("warnings", "messages")], table_from)
  main <- if ("results" %in% names(tables)) "results" else names(tables)[1]
  result <- if (length(tables) > 0) tables[[main]] else data.frame()
  messages <- messages_frame(lapply(document[["messages"]], worded, rows))
  attributes(result) <- c(attributes(result), tables[names(tables) != main], list(
    settings = simplified(document[["settings"]]), warnings = messages$text, messages = messages
  ))
  `class<-`(result, c("gpuroc", "data.frame"))
}

as_frame <- function(columns) {
  `attributes<-`(columns, list(names = names(columns), class = "data.frame", row.names = .set_row_names(length(columns[[1]]))))
}

# JSON gives a column of nulls no type, and has no infinity, which the note then names.
table_from <- function(rows) {
  cells <- unlist(rows, recursive = FALSE)
  row <- rep(seq_along(rows), lengths(rows))
  known <- lengths(cells) > 0
  column <- function(own) {
    own <- own[known[own]]
    if (length(own) == 0) rep(NA_real_, length(rows)) else unlist(cells[own], use.names = FALSE)[match(seq_along(rows), row[own])]
  }
  table <- if (length(rows) == 1) {
    replace(cells, !known, NA_real_)
  } else {
    lapply(split(seq_along(cells), factor(names(cells), unique(names(cells)))), column)
  }
  for (name in if (any(grepl("Inf.", table[["note"]], fixed = TRUE))) names(table)) {
    for (value in c(Inf, -Inf)) {
      infinite <- grep(paste0("\\b", name, " is ", value, "\\."), table[["note"]])
      if (length(infinite) > 0) table[[name]][infinite] <- value
    }
  }
  as_frame(table)
}

# An array becomes a vector, a matrix or a data frame.
simplified <- function(value) {
  if (length(value) == 0) {
    return(value)
  }
  if (!is.null(names(value))) {
    nested <- vapply(value, is.list, NA)
    return(replace(value, nested, lapply(value[nested], simplified)))
  }
  if (is.atomic(flat <- unlist(value, recursive = FALSE))) {
    return(flat)
  }
  items <- lapply(value, function(item) if (is.list(item)) simplified(item) else item)
  if (all(vapply(items, function(item) is.atomic(item) && is.null(dim(item)), NA)) && length(unique(lengths(items))) == 1) {
    return(do.call(rbind, items))
  }
  jsonlite::parse_json(jsonlite::toJSON(value, auto_unbox = TRUE, digits = I(17)), simplifyVector = TRUE)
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
