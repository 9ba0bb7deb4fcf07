# Writes plain columns as a file for the program.

data_file <- "data.csv"

# Nothing about this file is left to be guessed.
dialect <- list(delimiter = "comma", decimal = "point", encoding = "utf-8", header = TRUE, skip = 0)

write_table <- function(table, path) {
  quoted <- function(text) sprintf("\"%s\"", gsub("\"", "\"\"", text, fixed = TRUE))

  # Unlike NA, \N is nobody's name, so not_missing = "NA" leaves it missing.
  cells <- function(values) replace(if (is.double(values)) sprintf("%.17g", values) else quoted(values), is.na(values), "\\N")
  header <- paste(quoted(enc2utf8(names(table))), collapse = ",")
  writeLines(c(header, do.call(paste, c(unname(lapply(table, cells)), sep = ","))), path, useBytes = TRUE)
}
