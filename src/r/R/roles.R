# Adds the columns that options give a role, such as groups and clusters, to the table.

with_columns <- function(found, data) {
  groups <- groups_of(data)
  crossing <- character()
  for (key in columns[columns %in% c(names(found$options), if (length(groups) > 0) "by")]) {
    parts <- parts_of(found$options[[key]], key, data)
    if (key == "by") parts <- with_groups(parts, groups, found$options[["by"]])
    if (length(parts) > 1 && !key %in% repeated) {
      if (!key %in% c("by", "stratum")) refuse("`", key, "` takes one column. For nested clusters, give the outermost.")
      crossing <- c(crossing, names(parts))
      parts <- stats::setNames(list(crossed(same_lengths(parts))), toString(names(parts)))
    }
    if (length(parts) > 0) found <- with_parts(found, key, parts)
  }
  if (length(crossing) > 0) without_markers(found, crossing) else found
}

# dplyr's groups. Those of rowwise() count unless they only name the rows.
groups_of <- function(data) {
  groups <- if (inherits(data, c("grouped_df", "rowwise_df"))) as.list(data)[setdiff(names(attr(data, "groups")), ".rows")]
  if (length(groups) == 0 || (inherits(data, "rowwise_df") && !anyDuplicated(crossed(groups)))) {
    return(list())
  }
  message(sprintf("The data frame is grouped by %s. ungroup() pools its rows.", toString(names(groups))))
  groups
}

with_groups <- function(parts, groups, by) {
  if (length(groups) > 0 && is.null(parts) && !is.null(by)) refuse("`by` must name a column of the grouped data frame.")
  c(groups[setdiff(names(groups), names(parts))], parts)
}

# An option's columns, or NULL if it is a name or a number for the program to look up.
parts_of <- function(value, key, data) {
  if (is.character(value) && length(value) < NROW(data) && any(value %in% names(data))) {
    if (!all(value %in% names(data))) refuse("There is no column '", setdiff(value, names(data))[1], "' for `", key, "`.")
    check_names(names(data)[names(data) %in% value], "the columns")
    as.list(data)[value]
  } else if (inherits(value, "formula")) {
    parts <- as.list(frame_of(value, data))
    if (length(parts) == 0) refuse("The formula for `", key, "` names no column.")
    spread(if (length(parts) == 1) stats::setNames(parts, toString(all.vars(value))) else parts)
  } else if (NROW(value) > 1) {
    spread(stats::setNames(list(value), key))
  }
}

with_parts <- function(found, key, parts) {
  for (i in seq_along(parts)) {
    if (!identical(found$table[[names(parts)[i]]], parts[[i]])) {
      names(parts)[i] <- utils::tail(make.unique(c(names(found$table), names(parts)[i])), 1)
      found$table[[names(parts)[i]]] <- parts[[i]]
    }
  }
  found$options[[key]] <- names(parts)
  found
}

# As text, the columns that were crossed keep their places but are not picked as markers.
without_markers <- function(found, crossing) {
  used <- named_by(found$options, c("label", "marker", columns), names(found$table))
  for (name in setdiff(intersect(crossing, names(found$table)), used)) {
    found$table[[name]] <- paste(name, as_text(found$table[[name]]))
  }
  found
}

# The program warns if a column that is named like an id repeats, since its rows are then not independent.
with_ids <- function(found, data) {
  if (!is.null(found$options[["marker"]]) && NROW(data) == length(found$table[[1]])) {
    ids <- ids_among(setdiff(names(data), c(names(found$table), NA)))
    found$table[ids] <- as.list(data)[ids]
  }
  found
}

ids_among <- function(names) {
  if (length(names) > 0) remembered("ids", names, names[unlist(told(ask(json_object(names = json_texts(names))))[["are_ids"]])])
}
