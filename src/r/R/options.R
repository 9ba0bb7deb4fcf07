# How R's values become words of the command line.

switches <- c("points", "precision", "shared_controls", "check", "benchmark", "dry_run", "softmax")
repeated <- c(
  "label", "positive", "negative", "marker", "lower_is_positive", "id", "scores", "algorithm", "missing", "not_missing",
  "highest", "lowest", "also", "scenario", "merge_option"
)
columns <- c("by", "cluster", "weight", "sampling_weight", "stratum", "id", "long", "reader", "modality", "predicted")
paths <- c("output", "also", "plot", "checkpoint", "pilot", "export")

names_of <- function(values) if (is.null(names(values))) character(length(values)) else names(values)

absolute <- function(path) {
  path <- path.expand(path)
  ifelse(grepl("^([/\\\\]|[A-Za-z]:)", path), path, file.path(getwd(), path))
}

operator_of <- function(term) if (is.call(term)) deparse1(term[[1]]) else ""

# As with the weights of lm(), an option that takes a column may be written in terms of the data's own.
options_in <- function(..., .data, .caller) {
  written <- as.list(substitute(list(...)))[-1]
  keys <- names_of(written)
  frame <- if (is.data.frame(.data)) .data
  values <- lapply(seq_along(written), function(i) {
    if (keys[i] %in% c(columns, "lower_is_positive")) column_in(written[[i]], ...elt(i), frame, .caller) else ...elt(i)
  })
  Filter(Negate(is.null), stats::setNames(values, keys))
}

# The value is evaluated only if the term is not about the data.
column_in <- function(term, value, data, caller) {
  if (!operator_of(term) %in% c("$", "~") && any(all.vars(term) %in% names(data))) {
    return(if (is.name(term)) paste(term) else eval(term, data, caller))
  }
  if (operator_of(term) == "$" && is.null(value)) {
    refuse(deparse1(term), " does not exist.")
  }
  value
}

words_of <- function(options) {
  if (!all(nzchar(names_of(options)))) {
    refuse("Give each option by its name.")
  }
  as.character(unlist(Map(option_words, names(options), options), use.names = FALSE))
}

option_words <- function(name, value) {
  flag <- paste0("--", gsub("_", "-", name, fixed = TRUE))
  if (length(value) == 0) {
    return(character())
  }
  if (name %in% switches) {
    return(flag[isTRUE(as.logical(value))])
  }

  # A vector is one value with commas. A list, or the rows of a matrix, give the option once for each.
  uses <- if (is.matrix(value)) asplit(value, 1) else if (is.list(value)) value else list(value)
  texts <- lapply(uses, option_text, name)
  texts <- if (name %in% repeated && !is.list(value)) unlist(texts) else vapply(texts, paste, "", collapse = ",")

  # With nothing after its sign, an option would take the next word.
  lapply(texts, function(text) if (nzchar(text)) paste0(flag, "=", text) else c(flag, ""))
}

option_text <- function(value, name) {
  if (name %in% paths) {
    return(absolute(value))
  }
  if (is.logical(value) && !name %in% c(repeated, "blank")) ifelse(value, "yes", "no") else as_text(value)
}
