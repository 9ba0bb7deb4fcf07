# Writes a study that is a list as the TOML that the program reads.

is_bare_list <- function(value) is.list(value) && !is.object(value)

# A population that is a data frame becomes a file in the folder.
toml_of <- function(study, folder) {
  scenarios <- study[["scenario"]]
  if (any(nzchar(names_of(scenarios)))) scenarios <- list(scenarios)
  if (!all(vapply(scenarios, is_bare_list, NA))) refuse("A study's `scenario` is a named list, or a list of those.")
  layers <- c(list(study[names_of(study) != "scenario"]), scenarios)
  keys <- c(layers, Filter(is_bare_list, lapply(layers, `[[`, "vary")))
  scoring <- sapply(c("marker", "algorithm", "scores"), function(key) unlist(lapply(keys, `[[`, key)), simplify = FALSE)

  populations <- lapply(layers, `[[`, "population")
  for (i in which(vapply(populations, is.data.frame, NA))) {
    # A checkpoint knows the file by its name, so that is the same in every call.
    first <- Position(function(frame) identical(frame, populations[[i]]), populations)
    file <- file.path(folder, sprintf("population-%d.csv", first))
    if (first == i) write_population(populations[[i]], scoring, file)
    layers[[i]][["population"]] <- file
  }
  paste(vapply(layers, function(layer) paste(toml_pairs(layer), collapse = "\n"), ""), collapse = "\n[[scenario]]\n")
}

write_population <- function(frame, scoring, file) {
  cells <- function(values) {
    texts <- if (is.character(values)) sprintf("\"%s\"", gsub("\"", "\"\"", values, fixed = TRUE)) else sprintf("%.17g", values)
    replace(texts, is.na(values), "")
  }
  table <- plain_table(as.list(frame), scoring)
  rows <- do.call(paste, c(lapply(unname(table), cells), sep = ","))
  writeLines(c(paste(cells(enc2utf8(as.character(names(table)))), collapse = ","), rows), file, useBytes = TRUE)
}

# R has no scalars, so one value of a varied key must be told to be an array.
toml_pairs <- function(keys, as_arrays = FALSE) {
  if (!all(nzchar(names_of(keys)))) refuse("Give each key of a study by its name.")
  keys <- Filter(Negate(is.null), keys)
  values <- vapply(seq_along(keys), function(i) toml_value(keys[[i]], names(keys)[i], as_arrays), "")
  sprintf("%s = %s", json_text(names_of(keys)), values)
}

toml_value <- function(value, key, as_array = FALSE) {
  if (key == "vary" && is_bare_list(value)) {
    return(sprintf("{ %s }", toString(toml_pairs(value, as_arrays = TRUE))))
  }
  check_study_value(value, key)
  if (key == "lower_is_positive" && !as_array) value <- reversed_markers(value)
  if (is.matrix(value)) value <- asplit(value, 1)
  is_array <- as_array || is.list(value) || length(value) != 1
  if (is_array) json_array(vapply(value, toml_value, "", key)) else toml_scalar(value, key)
}

# As in an analysis, truth values may be named after the markers.
reversed_markers <- function(value) {
  if (!is.logical(value) || is.null(names(value))) value else if (any(value, na.rm = TRUE)) names(which(value)) else FALSE
}

check_study_value <- function(value, key) {
  if (!is_bare_list(value) && !is.atomic(value)) {
    advice <- if (key == "population") " Give each data frame a scenario of its own."
    refuse("In the study, `", key, "` cannot hold a ", class(value)[1], " here.", advice)
  }
}

toml_scalar <- function(value, key) {
  if (is.na(value)) refuse("In the study, `", key, "` has a missing value.")
  text <- as_text(value)
  if (is.numeric(value) || is.logical(value)) tolower(text) else json_text(if (key == "population") path.expand(text) else text)
}
