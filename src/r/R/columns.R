# From R's vectors, matrices and lists to plain columns: doubles or text, with NA for what is missing.

pixels <- "For images, flatten the masks and the maps with c(), and give each pixel's image as `cluster`."

# An object that was read from a file may arrive before the package that knows what its bits mean.
class_packages <- c(integer64 = "bit64", haven_labelled = "haven")

is_vector <- function(values) is.atomic(values) || inherits(values, "POSIXlt")

plain <- function(values) {
  if (!is.object(values)) {
    return(if (is.numeric(values)) as.double(values) else enc2utf8(as.character(values)))
  }
  for (package in class_packages[intersect(class(values), names(class_packages))]) requireNamespace(package, quietly = TRUE)
  oldClass(values) <- setdiff(oldClass(values), "AsIs")
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  replace(if (is.object(values)) unwrapped(values) else plain(values), is.na(values), NA)
}

# A class such as a date prints as a name, which serves unless it makes distinct values alike.
unwrapped <- function(values) {
  if (is.factor(values) || inherits(values, "integer64")) {
    return(enc2utf8(as.character(values)))
  }
  bare <- plain(as.vector(unclass(values)))
  if (is.numeric(values) || is.character(values) || class(values)[1] == "difftime") {
    return(bare)
  }
  shown <- enc2utf8(as.character(values))
  if (length(unique(shown)) < length(unique(bare))) bare else shown
}

# Seventeen digits give back the same number. Fewer are used where they do too, so that 0.9 stays 0.9.
as_text <- function(values) {
  if (is.null(values)) {
    return(character())
  }
  values <- plain(values)
  if (is.character(values)) {
    return(values)
  }
  known <- unique(values[!is.na(values)]) + 0
  short <- sprintf("%.15g", known)
  ifelse(as.numeric(short) == known, short, sprintf("%.17g", known))[match(values, known)]
}

# A time counts as its number. An ordered factor is a rating, whose levels keep their values if they are rising numbers.
as_scores <- function(values, name) {
  if (!is.ordered(values)) {
    return(if (inherits(values, c("Date", "POSIXt", "difftime"))) as.double(values) else plain(values))
  }
  scores <- suppressWarnings(as.numeric(levels(values)))
  if (anyNA(scores) || is.unsorted(scores, strictly = TRUE)) {
    scores <- replace(cumsum(!is.na(levels(values))), is.na(levels(values)), NA)
    message(sprintf("The levels of '%s' are scored %s.", name, toString(paste(levels(values), "=", scores))))
  }
  as.double(scores[values])
}

# Names are joined by commas, and quoted if that would make two groups alike.
crossed <- function(parts) {
  parts <- lapply(unname(parts), as_text)
  joined <- function(texts) replace(do.call(paste, c(texts, sep = ", ")), Reduce(`|`, lapply(parts, is.na)), NA)
  bare <- joined(parts)
  quoted <- joined(lapply(parts, encodeString, quote = "'"))
  if (length(unique(bare)) < length(unique(quoted))) quoted else bare
}

# A matrix or a data frame gives a column for each of its own.
spread <- function(values) {
  if (all(lengths(lapply(values, dim)) < 2)) {
    return(as.list(values))
  }
  parts <- Map(function(name, value) {
    if (length(dim(value)) > 2) {
      fail(sprintf("'%s' has %d dimensions. %s", name, length(dim(value)), pixels))
    }
    if (length(dim(value)) < 2) {
      return(stats::setNames(list(value), name))
    }
    own <- if (is.null(colnames(value))) paste0(name, if (ncol(value) > 1) seq_len(ncol(value))) else colnames(value)
    stats::setNames(if (is.data.frame(value)) as.list(value) else lapply(seq_len(ncol(value)), function(j) value[, j]), own)
  }, names(values), values)
  do.call(c, unname(parts))
}

# The program tells columns apart by their names alone.
check_names <- function(names, owner) {
  padded <- grepl("^\\s|\\s$", names, perl = TRUE, useBytes = TRUE)
  bare <- if (any(padded)) trimws(names) else names
  if (anyNA(names) || !all(nzchar(bare))) {
    refuse("A name among ", owner, " is empty. Give each its own.")
  }
  if (anyDuplicated(bare)) {
    refuse("The name '", names[anyDuplicated(bare)], "' occurs more than once among ", owner, ". Give each its own.")
  }
}

# The columns that some options name or number.
named_by <- function(options, keys, names) {
  asked <- unlist(lapply(options[names(options) %in% keys], as_text))
  names[names %in% asked | seq_along(names) %in% asked[!asked %in% names]]
}

same_lengths <- function(table) {
  sizes <- lengths(table)
  if (any(sizes != sizes[1])) {
    fail(paste0("The lengths differ: ", toString(paste(names(table), "has", sizes)[!duplicated(sizes)]), "."))
  }
  table
}

plain_table <- function(table, options) {
  table <- same_lengths(spread(table))
  prefixed <- unlist(lapply(as_text(options[["scores"]]), function(prefix) names(table)[startsWith(names(table), prefix)]))
  scores <- c(named_by(options, c("marker", "algorithm"), names(table)), prefixed)
  categories <- named_by(options, c("label", columns[columns != "sampling_weight"]), names(table))
  Map(function(values, name) {
    # The program names whole numbers as R does.
    if (is.integer(values) && !is.object(values) && name %in% categories) {
      return(as.vector(values))
    }
    if (!is_vector(values)) {
      if (name %in% c(scores, categories)) fail(sprintf("'%s' must be a vector, with one value for each row.", name))
      return(rep("list", length(values)))
    }
    if (name %in% categories) as_text(values) else if (name %in% scores) as_scores(values, name) else plain(values)
  }, table, names(table))
}
