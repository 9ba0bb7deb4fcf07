# Brings back, as data frames, the tables that the program writes only to files.

# Names that may look like numbers.
text_fields <- c("scenario", "estimand", "group", "cluster", "stratum")

number_pattern <- "^-?(Inf|(0|[1-9]\\d*)(\\.\\d+)?(E[-+]\\d+)?)$"

# A temporary file for each table that is asked for with TRUE.
export_files <- function(options) {
  given <- options[names(options) %in% exports]
  if (length(given) > 0) lapply(Filter(isTRUE, given), function(value) tempfile("gpuroc", fileext = ".csv"))
}

redirected <- function(options, files) {
  for (name in names(files)) options[[name]] <- files[[name]]
  options[!(names_of(options) %in% exports & vapply(options, isFALSE, NA))]
}

# A shard writes none of the files.
with_exports <- function(result, files) {
  for (name in names(Filter(file.exists, files))) attr(result, name) <- read_export(files[[name]], name == "replicates")
  result
}

# An undefined replicate may be a blank line.
read_export <- function(file, only_numbers) {
  table <- utils::read.csv(
    file,
    colClasses = "character", na.strings = "", check.names = FALSE, blank.lines.skip = FALSE, encoding = "UTF-8"
  )
  table[] <- Map(function(cells, name) {
    is_text <- !only_numbers && (name %in% text_fields || !all(grepl(number_pattern, known(cells), perl = TRUE)))
    if (is_text) cells else exact_numbers(cells)
  }, table, names(table))
  table
}

known <- function(cells) unique(cells[!is.na(cells)])

# as.numeric() may miss the last digit, and jsonlite does not.
exact_numbers <- function(cells) {
  numbers <- as.numeric(cells)
  finite <- known(cells[is.finite(numbers)])
  exact <- as.double(unlist(jsonlite::parse_json(json_array(finite))))
  ifelse(is.finite(numbers), exact[match(cells, finite)], numbers)
}

`$.gpuroc` <- function(x, name) if (name %in% exports && !name %in% names(x)) attr(x, name, exact = TRUE) else NextMethod()
