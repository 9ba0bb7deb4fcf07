# Gathers a formula, vectors or a data frame into one table, and names the classes and the scores in the options.

gathered <- function(by_class, x, data, options) {
  frame <- if (is.data.frame(x)) x else if (inherits(x, "formula") && is.data.frame(data)) data
  found <- with_value_labels(with_ids(with_columns(table_of(by_class, x, data, options), frame), frame))
  list(table = plain_table(found$table, found$options), options = found$options)
}

table_of <- function(by_class, x, data, options) {
  if (inherits(data, "survey.design")) {
    refuse("Give the survey's data frame, with `sampling_weight`, `stratum` and `cluster`.")
  } else if (inherits(x, "formula")) {
    from_formula(by_class, x, data, options)
  } else if (!is.null(data)) {
    from_values(by_class, list(response = x), if (is_vector(data) || !is.list(data)) list(predictor = data) else data, options)
  } else if (is.data.frame(x)) {
    list(table = as.list(x), options = with_direction(options, options[["marker"]]))
  } else {
    refuse("Give a formula, the classes and the scores, or a data frame or a file with `label`.")
  }
}

from_formula <- function(by_class, formula, data, options) {
  if (length(formula) != 3) {
    refuse("The formula needs the classes on its left, as in disease ~ marker.")
  }
  if (operator_of(formula[[3]]) == "|") {
    if (!is.null(options[["by"]])) refuse("Give the groups once: after |, or as `by`.")
    options[["by"]] <- stats::as.formula(call("~", formula[[3]][[3]]), environment(formula))
    formula[[3]] <- formula[[3]][[2]]
  }
  terms <- in_formula(stats::terms(formula, data = data))
  if (length(labels(terms)) == 0 || any(attr(terms, "order") > 1)) {
    refuse("Markers are joined by +. For one on which low values mean disease, give `lower_is_positive`.")
  }
  frame <- frame_of(terms, data)
  markers <- as.list(frame)[rowSums(as.matrix(attr(terms, "factors"))) > 0]

  # A dot stands for every other column, of which the program then picks the markers.
  from_values(by_class, frame[1], markers, options, named = !"." %in% all.vars(formula[[3]]))
}

in_formula <- function(value) {
  tryCatch(value, error = function(error) fail(paste0("The formula cannot be read: ", conditionMessage(error), ".")))
}

frame_of <- function(formula, data) {
  check_names(names(data)[names(data) %in% all.vars(formula)], "the columns")
  in_formula(stats::model.frame(formula, data, na.action = stats::na.pass))
}

# The markers come first, so that a number in an option counts them.
from_values <- function(by_class, truth, scores, options, named = TRUE) {
  if (any(c("label", "marker") %in% names(options))) {
    refuse("`label` and `marker` are for a data frame or a file by itself.")
  }
  check_names(names_of(scores), "the scores")
  truth <- spread(truth)
  if (length(truth) > 1 && !by_class) {
    refuse("The classes must be one column. Several labels need an analysis of several classes. ", pixels)
  }
  found <- with_models(scores, options, by_class, names(truth))
  scores <- spread(found$scores)
  check_names(names(scores), "the scores")
  check_names(names(truth), "the labels")
  names(truth) <- make.unique(c(names(scores), names(truth)))[-seq_along(scores)]
  options <- with_direction(found$options, names(scores))
  options[["label"]] <- names(truth)
  if (named && is.null(options[["scores"]])) {
    options[["marker"]] <- names(scores)
  }
  list(table = c(scores, truth), options = options)
}

# Each matrix is a model, whose name becomes its columns' prefix. One alone needs it if the labels have the same names.
with_models <- function(scores, options, by_class, labels) {
  are_models <- length(scores) > 1 && all(vapply(scores, NCOL, 0) > 1)
  if (are_models || (by_class && is.null(options[["scores"]]))) check_classes_named(scores)
  if (!are_models) {
    if (length(labels) == 1 || !any(names(spread(scores)) %in% labels)) {
      return(list(scores = scores, options = options))
    }
    scores <- list(model = list2DF(same_lengths(spread(scores))))
  }
  options[["scores"]] <- paste0(names(scores), "_")
  prefixed <- function(own, prefix) `colnames<-`(own, paste0(prefix, colnames(own)))
  list(scores = Map(prefixed, scores, options[["scores"]]), options = options)
}

check_classes_named <- function(scores) {
  for (own in Filter(function(own) length(dim(own)) == 2 && ncol(own) > 1, scores)) {
    if (is.null(colnames(own))) {
      refuse("Say which class each column of scores is for, as with colnames(scores) <- levels(classes).")
    }
    check_names(colnames(own), "the columns of scores")
  }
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
