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

# As with the weights of lm(), an option that takes a column may name it without quotes.
options_in <- function(..., .data) {
  written <- as.list(substitute(list(...)))[-1]
  keys <- names_of(written)
  values <- lapply(seq_along(written), function(i) {
    bare <- keys[i] %in% columns && is.name(written[[i]]) && is.data.frame(.data) && paste(written[[i]]) %in% names(.data)
    if (bare) paste(written[[i]]) else ...elt(i)
  })
  stats::setNames(values, keys)
}

words_of <- function(options) {
  if (!all(nzchar(names_of(options)))) {
    fail("Give each option by its name.", "gpuroc_option_error")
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
