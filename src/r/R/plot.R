plot.gpuroc <- function(x, add = FALSE, col = NULL, ...) {
  if (nrow(x) == 0) {
    fail("This result has no rows to plot.")
  } else if (has_curves(x)) {
    plot_curves(x, attr(x, "points"), add, col, ...)
  } else if (add) {
    fail("Only curves can be added to a plot.")
  } else {
    plot_intervals(forest_of(x), col, ...)
  }
  invisible(x)
}

naming_fields <- c(
  "scenario", "estimand", "statistic", "marker", "class", "contrast", "group", "specificity", "sensitivity", "recall",
  "fpr_to", "tpr_from", "method", "level"
)

# The intervals to draw one under another.
forest_of <- function(x) {
  forest <- function(estimate, lower, upper, ...) list(estimate = estimate, lower = lower, upper = upper, ...)
  if ("coverage" %in% names(x)) {
    reach <- 2 * x$coverage_se
    labels <- labels_of(x, c(naming_fields, "n_cases", "n_controls"))
    forest(x$coverage, x$coverage - reach, x$coverage + reach, title = "Coverage", reference = unique(x$level), labels = labels)
  } else if ("estimate" %in% names(x)) {
    # A cut-off and a likelihood ratio are not on the scale of the rates.
    x <- x[setdiff(seq_len(nrow(x)), which(x[["statistic"]] %in% c("cutoff", "lr_positive", "lr_negative"))), ]
    reference <- if (any(!is.na(x[["contrast"]]))) 0
    forest(x$estimate, x$lower, x$upper, title = "Estimate", reference = reference, labels = labels_of(x, naming_fields))
  } else {
    fail("This result has nothing to plot.")
  }
}

curve_of <- function(table) do.call(paste, as.data.frame(table)[intersect(c("marker", "group"), names(table))])

# Rows that were joined by rbind() keep only the first result's points.
has_curves <- function(x) {
  points <- attr(x, "points")
  limits <- if ("specificity" %in% names(points)) c("specificity", "lower", "upper")
  if (is.null(points) || !all(c(intersect(c("marker", "group"), names(points)), limits) %in% names(x))) {
    return(FALSE)
  }
  if (!all(curve_of(x) %in% curve_of(points))) {
    fail("Some of these rows have lost their curves. Plot each result by itself, with add = TRUE.")
  }
  TRUE
}

# Each row's values of some columns, leaving out those that do not vary.
labels_of <- function(rows, names) {
  shown <- as.data.frame(rows)[intersect(names, names(rows))]
  varying <- vapply(shown, function(values) length(unique(values)) > 1, NA)
  shown <- shown[varying | (!any(varying) & names(shown) %in% c("marker", "contrast", "scenario"))]
  cells <- function(row) vapply(shown, function(values) as.character(values[row]), "")
  vapply(seq_len(nrow(rows)), function(row) toString(stats::na.omit(cells(row))), "")
}

# The caller's graphical parameters replace ours.
start_plot <- function(defaults, ...) do.call(graphics::plot, utils::modifyList(c(list(x = NA), defaults), list(...)))

plot_intervals <- function(forest, col, ...) {
  left <- min(max(graphics::strwidth(forest$labels, "inches")) + 0.4, graphics::par("fin")[1] / 2)
  before <- graphics::par(mai = replace(graphics::par("mai"), 2, left))
  on.exit(graphics::par(before))
  at <- rev(seq_along(forest$estimate))
  span <- range(forest[c("estimate", "lower", "upper", "reference")], finite = TRUE)
  start_plot(list(xlim = span, ylim = range(at) + c(-0.5, 0.5), xlab = forest$title, ylab = "", yaxt = "n"), ...)
  graphics::axis(2, at, forest$labels, las = 1, tick = FALSE)
  graphics::abline(v = forest$reference, col = "grey")
  col <- if (is.null(col)) graphics::par("fg") else col
  graphics::segments(forest$lower, at, forest$upper, at, col = col)
  graphics::points(forest$estimate, at, pch = 16, col = col)
}

is_roc <- function(points) "specificity" %in% names(points)

axes_of <- function(points) if (is_roc(points)) c("1 - specificity", "Sensitivity") else c("Recall", "Precision")

# One curve's points, and for an ROC curve the limits of its first method and level.
lines_of <- function(rows, points, curve) {
  own <- points[curve_of(points) == curve, ]
  if (!is_roc(points)) {
    return(list(curve = data.frame(curve, x = c(0, own$recall), y = c(own$precision[1], own$precision))))
  }
  kind <- do.call(paste, c(list(curve_of(rows)), rows[intersect(c("method", "level"), names(rows))]))
  limits <- rows[kind == kind[match(curve, curve_of(rows))], ]
  list(
    curve = data.frame(curve, x = 1 - own$specificity, y = own$sensitivity),
    limits = data.frame(curve, x = 1 - limits$specificity, lower = limits$lower, upper = limits$upper)
  )
}

plot_curves <- function(rows, points, add, col, ...) {
  roc <- is_roc(points)
  if (!add) {
    start_plot(list(xlim = 0:1, ylim = 0:1, xlab = axes_of(points)[1], ylab = axes_of(points)[2]), ...)
    if (roc) graphics::abline(0, 1, col = "grey")
  }
  curves <- unique(curve_of(rows))
  colours <- rep_len(if (is.null(col)) grDevices::palette.colors() else col, length(curves))
  for (i in seq_along(curves)) {
    own <- lines_of(rows, points, curves[i])
    graphics::lines(own$curve$x, own$curve$y, type = if (roc) "l" else "S", col = colours[i], lwd = 2)
    if (roc) graphics::matlines(own$limits$x, own$limits[c("lower", "upper")], col = colours[i], lty = 3)
  }
  if (!add) graphics::legend(if (roc) "bottomright" else "bottomleft", curves, col = colours, lwd = 2, bty = "n")
}
