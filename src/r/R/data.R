# From a formula, vectors or a data frame to a file for the program.

data_file <- "data.csv"

# Nothing about this file is left to be guessed.
dialect <- list(delimiter = "comma", decimal = "point", encoding = "utf-8", header = TRUE, skip = 0)

analyse <- function(command, x, data, options) {
  if (is.data.frame(x) && inherits(data, "formula")) {
    return(analyse(command, data, x, options))
  }
  found <- if (inherits(x, "formula")) {
    from_formula(x, data, options)
  } else if (!is.null(data)) {
    from_values(list(response = x), list(predictor = data), options)
  } else if (is.data.frame(x)) {
    list(table = as.list(x), options = options)
  } else if (is.character(x)) {
    return(run(command, absolute(x), options))
  } else {
    fail("Give a formula, the classes and the scores, or a data frame or a file with label =.", "gpuroc_option_error")
  }
  found <- with_columns(found, if (is.data.frame(x)) x else if (is.data.frame(data)) data)
  run(command, data_file, found$options, found$table)
}

from_formula <- function(formula, data, options) {
  if (length(formula) != 3) {
    fail("The formula needs the classes on its left, as in disease ~ marker.", "gpuroc_option_error")
  }
  if (is.call(formula[[3]]) && identical(formula[[3]][[1]], as.name("|"))) {
    options[["by"]] <- stats::as.formula(call("~", formula[[3]][[3]]), environment(formula))
    formula[[3]] <- formula[[3]][[2]]
  }
  terms <- stats::terms(formula, data = data)
  if (any(attr(terms, "order") > 1)) {
    fail("Markers are joined by +, and cannot interact.", "gpuroc_option_error")
  }
  frame <- stats::model.frame(terms, data, na.action = stats::na.pass)
  markers <- frame[rowSums(as.matrix(attr(terms, "factors"))) > 0]

  # A dot stands for every other column, of which the program then picks the markers.
  everything <- "." %in% all.vars(formula[[3]])
  from_values(frame[1], markers, options, named = !everything)
}

from_values <- function(truth, scores, options, named = TRUE) {
  # An ordered factor is a rating. Its levels rise towards disease.
  scores <- lapply(spread(scores), function(values) if (is.ordered(values) && named) as.integer(values) else values)
  truth <- spread(truth)
  names(truth) <- make.unique(c(names(scores), names(truth)))[-seq_along(scores)]
  if (is.logical(options[["lower_is_positive"]])) {
    options[["lower_is_positive"]] <- names(scores)[options[["lower_is_positive"]]]
  }
  options[["label"]] <- names(truth)
  if (named && is.null(options[["scores"]])) {
    options[["marker"]] <- names(scores)
  }
  list(table = c(truth, scores), options = options)
}

# A matrix or a data frame gives a column for each of its own.
spread <- function(values) {
  parts <- Map(function(name, value) {
    if (is.null(dim(value)) || length(dim(value)) == 1) {
      return(stats::setNames(list(value), name))
    }
    own <- if (is.null(colnames(value))) paste0(name, if (ncol(value) > 1) seq_len(ncol(value))) else colnames(value)
    stats::setNames(as.list(as.data.frame(value)), own)
  }, names(values), values)
  do.call(c, unname(parts))
}

with_columns <- function(found, data) {
  for (key in intersect(columns, names(found$options))) {
    value <- found$options[[key]]
    name <- key
    if (inherits(value, "formula")) {
      name <- deparse1(value[[2]], backtick = FALSE)
      value <- eval(value[[2]], data, environment(value))
    } else if (length(value) <= 1) {
      if (!is.character(value) || !value %in% setdiff(names(data), names(found$table))) next
      name <- value
      value <- data[[name]]
    }
    if (!identical(found$table[[name]], value)) {
      name <- utils::tail(make.unique(c(names(found$table), name)), 1)
      found$table[[name]] <- value
    }
    found$options[[key]] <- name
  }

  # A column that is named like an id goes along, so that the program can warn if it repeats.
  ids <- setdiff(grep("id$", names(data), ignore.case = TRUE, value = TRUE), names(found$table))
  if (!is.null(found$options[["marker"]]) && NROW(data) == length(found$table[[1]])) {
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
