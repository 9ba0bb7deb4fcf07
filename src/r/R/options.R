# How R's values become words of the command line.

names_of <- function(values) if (is.null(names(values))) character(length(values)) else names(values)

absolute <- function(path) {
  path <- path.expand(path)
  ifelse(grepl("^([/\\\\]|[A-Za-z]:)", path), path, file.path(getwd(), path))
}

operator_of <- function(term) if (is.call(term)) deparse1(term[[1]]) else ""

call_of <- function(command, matched, frame, caller) {
  list(command = command, given = names_of(as.list(matched))[-1], frame = frame, caller = caller)
}

# As with the weights of lm(), an option that takes a column may be written in terms of the data's own.
options_of <- function(call, own = character(), data = NULL) {
  keys <- call$given[call$given %in% names(call$frame) & !call$given %in% own]
  values <- lapply(keys, function(key) {
    if (!key %in% c(columns, "lower_is_positive")) {
      return(call$frame[[key]])
    }
    column_in(term_of(call, key), call$frame[[key]], if (is.data.frame(data)) data, call$caller)
  })
  options <- c(stats::setNames(values, keys), eval(quote(list(...)), call$frame))
  options[!vapply(options, is.null, NA)]
}

term_of <- function(call, key) do.call(substitute, list(as.name(key), call$frame))

subset_of <- function(call, data) {
  if ("subset" %in% call$given) {
    term <- term_of(call, "subset")
    if (is.data.frame(data) && any(all.vars(term) %in% names(data))) eval(term, data, call$caller) else call$frame$subset
  }
}

# As in subset(), a row for which the condition is NA is left out.
numbers_of <- function(subset, rows) {
  are_numbers <- is.numeric(subset) && !anyNA(subset) && all(abs(subset) <= rows) && (all(subset >= 0) || all(subset <= 0))
  if (!are_numbers && !(is.logical(subset) && length(subset) %in% c(1, rows))) {
    refuse("`subset` is TRUE or FALSE for each of the ", rows, " rows, or some of their numbers.")
  }
  if (are_numbers) seq_len(rows)[subset] else which(rep_len(subset, rows))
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
  as.character(unlist(lapply(seq_along(options), function(i) option_words(names(options)[i], options[[i]])), use.names = FALSE))
}

option_words <- function(name, value) {
  flag <- paste0("--", gsub("_", "-", name, fixed = TRUE))
  if (length(value) == 0) {
    return(character())
  }
  if (name %in% switches) {
    if (length(value) > 1 || is.na(as.logical(value))) refuse("`", name, "` must be TRUE or FALSE.")
    return(flag[as.logical(value)])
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
    if (!is.character(value) || anyNA(value)) refuse("`", name, "` must be ", if (name %in% exports) "TRUE or ", "a path.")
    return(absolute(value))
  }
  if (is.logical(value) && !name %in% c(repeated, "blank")) ifelse(value, "yes", "no") else as_text(value)
}
