# From a formula, vectors or a data frame to a file for the program.

data_file <- "data.csv"

# Nothing about this file is left to be guessed.
dialect <- list(delimiter = "comma", decimal = "point", encoding = "utf-8", header = TRUE, skip = 0)

analyse <- function(command, x, data, options) {
  if (inherits(data, "formula") && !inherits(x, "formula")) {
    return(analyse(command, data, x, options))
  }
  if (is.character(x) && is.null(data)) {
    return(run(command, absolute(x), with_direction(options, options[["marker"]])))
  }
  frame <- Find(is.data.frame, list(x, if (inherits(x, "formula")) data))
  found <- with_ids(with_columns(table_of(x, data, options), frame), frame)
  run(command, data_file, found$options, found$table)
}

table_of <- function(x, data, options) {
  if (inherits(data, "survey.design")) {
    refuse("Give the survey's data frame, with `sampling_weight`, `stratum` and `cluster`.")
  } else if (inherits(x, "formula")) {
    from_formula(x, data, options)
  } else if (!is.null(data)) {
    from_values(list(response = x), if (is.list(data)) data else list(predictor = data), options)
  } else if (is.data.frame(x)) {
    list(table = as_scores(as.list(x), options[["marker"]]), options = with_direction(options, options[["marker"]]))
  } else {
    refuse("Give a formula, the classes and the scores, or a data frame or a file with `label`.")
  }
}

from_formula <- function(formula, data, options) {
  if (length(formula) != 3) {
    refuse("The formula needs the classes on its left, as in disease ~ marker.")
  }
  if (operator_of(formula[[3]]) == "|") {
    if (!is.null(options[["by"]])) refuse("Give the groups once: after |, or as `by`.")
    options[["by"]] <- stats::as.formula(call("~", formula[[3]][[3]]), environment(formula))
    formula[[3]] <- formula[[3]][[2]]
  }
  terms <- stats::terms(formula, data = data)
  if (length(labels(terms)) == 0 || any(attr(terms, "order") > 1)) {
    refuse("Markers are joined by +. For one on which low values mean disease, give `lower_is_positive`.")
  }
  frame <- stats::model.frame(terms, data, na.action = stats::na.pass)
  markers <- frame[rowSums(as.matrix(attr(terms, "factors"))) > 0]

  # A dot stands for every other column, of which the program then picks the markers.
  from_values(frame[1], markers, options, named = !"." %in% all.vars(formula[[3]]))
}

# The markers come first, so that a number in an option counts them.
from_values <- function(truth, scores, options, named = TRUE) {
  if (any(c("label", "marker") %in% names(options)) || !all(nzchar(names_of(scores)))) {
    refuse("`label` and `marker` are for a data frame or a file by itself, and a list of scores needs names.")
  }
  if (length(scores) > 1 && all(vapply(scores, NCOL, 0) > 1)) {
    options[["scores"]] <- paste0(names(scores), "_")
    scores <- Map(function(own, prefix) `colnames<-`(own, paste0(prefix, colnames(own))), scores, options[["scores"]])
  }
  scores <- spread(scores)
  truth <- spread(truth)
  names(truth) <- make.unique(c(names(scores), names(truth)))[-seq_along(scores)]
  options <- with_direction(options, names(scores))
  options[["label"]] <- names(truth)
  if (named && is.null(options[["scores"]])) {
    options[["marker"]] <- names(scores)
  }
  list(table = c(as_scores(scores, options[["marker"]]), truth), options = options)
}

# An ordered factor is a rating, whose levels rise towards disease. Levels that are rising numbers keep their values.
as_scores <- function(table, markers) {
  for (name in Filter(function(name) is.ordered(table[[name]]), intersect(markers, names(table)))) {
    rating <- table[[name]]
    values <- suppressWarnings(as.numeric(levels(rating)))
    if (anyNA(values) || is.unsorted(values)) {
      values <- seq_along(values)
      message(sprintf("The levels of '%s' are scored %s.", name, toString(paste(levels(rating), "=", values))))
    }
    table[[name]] <- values[rating]
  }
  table
}

with_direction <- function(options, markers) {
  lower <- options[["lower_is_positive"]]
  if (is.logical(lower)) {
    if (is.null(names(lower)) && any(lower) && (is.null(markers) || !length(lower) %in% c(1, length(markers)))) {
      refuse("`lower_is_positive` is TRUE for all the markers that are named, or a value for each, or their names.")
    }
    options[["lower_is_positive"]] <- if (is.null(names(lower))) markers[lower] else names(which(lower))
  }
  options
}

# A matrix or a data frame gives a column for each of its own.
spread <- function(values) {
  parts <- Map(function(name, value) {
    if (length(dim(value)) < 2) {
      return(stats::setNames(list(value), name))
    }
    own <- if (is.null(colnames(value))) paste0(name, if (ncol(value) > 1) seq_len(ncol(value))) else colnames(value)
    stats::setNames(as.list(as.data.frame(value)), own)
  }, names(values), values)
  do.call(c, unname(parts))
}

# Groups and strata may be crossed. Anything else is one column.
column_of <- function(formula, key, data) {
  parts <- stats::model.frame(formula, data, na.action = stats::na.pass)
  if (length(parts) > 1 && !key %in% c("by", "stratum")) {
    refuse("`", key, "` takes one column. For nested clusters, give the outermost.")
  }
  if (length(parts) == 1) parts[[1]] else interaction(parts, sep = ", ")
}

with_columns <- function(found, data) {
  for (key in intersect(columns, names(found$options))) {
    value <- found$options[[key]]
    name <- key
    if (is.character(value) && length(value) < NROW(data) && all(value %in% names(data))) {
      value <- stats::reformulate(sprintf("`%s`", value))
    }
    if (inherits(value, "formula")) {
      name <- toString(all.vars(value))
      value <- column_of(value, key, data)
    }
    if (length(value) > 1) found <- with_column(found, key, name, value)
  }
  found
}

with_column <- function(found, key, name, values) {
  if (!identical(found$table[[name]], values)) {
    name <- utils::tail(make.unique(c(names(found$table), name)), 1)
    found$table[[name]] <- values
  }
  found$options[[key]] <- name
  found
}

# The program warns if a column that is named like an id repeats, since its rows are then not independent.
with_ids <- function(found, data) {
  like_ids <- grep("id|subj|patient|participant|sample|specimen|record|case|mrn|study|row", names(data), TRUE, value = TRUE)
  if (!is.null(found$options[["marker"]]) && NROW(data) == length(found$table[[1]])) {
    ids <- setdiff(like_ids, names(found$table))
    found$table[ids] <- as.list(data)[ids]
  }
  found
}

# Classes and groups are named by their cells, so only scores get all seventeen digits.
write_table <- function(table, path, categories) {
  table <- spread(Filter(function(values) is.atomic(values) || is.data.frame(values), as.list(table)))
  sizes <- lengths(table)
  if (any(sizes != sizes[1])) {
    fail(paste0("The lengths differ: ", toString(paste(names(table), "has", sizes)[!duplicated(sizes)]), "."))
  }
  quoted <- function(text) ifelse(is.na(text), "NA", paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\""))
  cells <- function(values, name) {
    if (is.double(values) && !is.object(values) && !name %in% categories) sprintf("%.17g", values) else quoted(as_text(values))
  }
  header <- paste(quoted(enc2utf8(names(table))), collapse = ",")
  writeLines(c(header, do.call(paste, c(unname(Map(cells, table, names(table))), sep = ","))), path, useBytes = TRUE)
}
