# How R's values become words of the command line.

switches <- c("points", "precision", "shared_controls", "check", "benchmark", "dry_run")
repeated <- c(
  "label", "positive", "negative", "marker", "lower_is_positive", "scores", "algorithm", "missing", "highest", "lowest",
  "also", "scenario", "merge_option"
)
columns <- c("by", "cluster", "weight", "sampling_weight", "stratum", "id", "long", "reader", "modality")
paths <- c("output", "also", "plot", "checkpoint", "pilot", "export")

names_of <- function(values) if (is.null(names(values))) character(length(values)) else names(values)

absolute <- function(path) {
  path <- path.expand(path)
  ifelse(grepl("^([/\\\\]|[A-Za-z]:)", path), path, file.path(getwd(), path))
}

# Seventeen digits give back the same number. Fewer are used where they do too, so that 0.9 stays 0.9.
as_text <- function(values) {
  if (!is.double(values) || is.object(values)) {
    return(enc2utf8(as.character(values)))
  }
  short <- sprintf("%.15g", values)
  ifelse(is.na(values), NA, ifelse(suppressWarnings(as.numeric(short)) == values, short, sprintf("%.17g", values)))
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
  uses <- if (is.matrix(value)) asplit(value, 1) else if (is.list(value) || name %in% repeated) as.list(value) else list(value)
  text <- function(use) {
    if (name %in% paths) absolute(use) else if (is.logical(use) && !name %in% repeated) ifelse(use, "yes", "no") else as_text(use)
  }
  paste0(flag, "=", vapply(uses, function(use) paste(text(use), collapse = ","), ""))
}
