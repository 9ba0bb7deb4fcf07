# Lets haven's value labels name the classes. Wherever the codes can be meant, they are.

with_value_labels <- function(found) {
  if (!any(vapply(found$table, inherits, NA, "haven_labelled"))) {
    return(found)
  }
  truth <- found$table[named_by(found$options, "label", names(found$table))]
  labels <- unlist(lapply(unname(truth), function(values) if (inherits(values, "haven_labelled")) attr(values, "labels")))
  if (length(labels) == 0) {
    return(found)
  }
  codes <- stats::setNames(as_text(unname(labels)), names(labels))
  present <- setdiff(unlist(lapply(truth, as_text)), c(NA, as_text(found$options[["missing"]])))
  sides <- intersect(c("positive", "negative", "blank"), names(found$options))
  code_of <- function(name) if (name %in% present || !name %in% names(codes)) name else unique(codes[names(codes) == name])
  found$options[sides] <- lapply(found$options[sides], function(names) unlist(lapply(as_text(names), code_of)))

  codes <- codes[codes %in% present]
  if (all(length(sides) == 0, length(truth) == 1, is.numeric(labels)) && need_labels(codes, present, names(found$table))) {
    found$table <- relabelled(found$table, named_by(found$options, c("label", "predicted"), names(found$table)), codes)
  }
  found
}

relabelled <- function(table, classes, codes) {
  labels_for <- function(own) ifelse(own %in% codes, names(codes)[match(own, codes)], own)
  replace(table, classes, lapply(lapply(table[classes], as_text), labels_for))
}

# Codes such as 1 and 2 say nothing of the sides, and columns of scores may be named after the labels.
need_labels <- function(codes, present, columns) {
  name_columns <- function(classes) all(vapply(classes, function(class) any(endsWith(columns, class)), NA))
  tell_apart <- length(codes) == length(present) && !anyDuplicated(names(codes))
  tell_apart && !name_columns(codes) && (name_columns(names(codes)) || (length(codes) == 2 && !all(codes %in% -1:1)))
}
