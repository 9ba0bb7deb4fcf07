plot.gpuroc <- function(x, add = FALSE, col = NULL, ...) {
  if (nrow(x) == 0) {
    fail("This result has no rows to plot.")
  } else if (has_curves(x)) {
    plot_curves(x, attr(x, "points"), add, col, ...)
  } else if (add) {
    fail("Only curves can be added to a plot.")
  } else if ("coverage" %in% names(x)) {
    reach <- 2 * x$coverage_se
    plot_intervals(x, x$coverage, x$coverage - reach, x$coverage + reach, "Coverage", x$level, col, ...)
  } else if ("estimate" %in% names(x)) {
    # A cut-off and a likelihood ratio are not on the scale of the rates.
    rows <- x[setdiff(seq_len(nrow(x)), which(x[["statistic"]] %in% c("cutoff", "lr_positive", "lr_negative"))), ]
    plot_intervals(rows, rows$estimate, rows$lower, rows$upper, "Estimate", if (any(!is.na(rows[["contrast"]]))) 0, col, ...)
  } else {
    fail("This result has nothing to plot.")
  }
  invisible(x)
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

plot_intervals <- function(rows, estimate, lower, upper, title, reference, col, ...) {
  labels <- labels_of(rows, c(
    "scenario", "estimand", "statistic", "marker", "class", "contrast", "group", "specificity", "sensitivity", "recall",
    "fpr_to", "tpr_from", "method", "level", if ("coverage" %in% names(rows)) c("n_cases", "n_controls")
  ))
  left <- min(max(graphics::strwidth(labels, "inches")) + 0.4, graphics::par("fin")[1] / 2)
  before <- graphics::par(mai = replace(graphics::par("mai"), 2, left))
  on.exit(graphics::par(before))
  at <- rev(seq_along(estimate))
  span <- range(estimate, lower, upper, reference, finite = TRUE)
  start_plot(list(xlim = span, ylim = range(at) + c(-0.5, 0.5), xlab = title, ylab = "", yaxt = "n"), ...)
  graphics::axis(2, at, labels, las = 1, tick = FALSE)
  graphics::abline(v = unique(reference), col = "grey")
  col <- if (is.null(col)) graphics::par("fg") else col
  graphics::segments(lower, at, upper, at, col = col)
  graphics::points(estimate, at, pch = 16, col = col)
}

plot_curves <- function(rows, points, add, col, ...) {
  roc <- "specificity" %in% names(points)
  if (!add) {
    axes <- if (roc) c("1 - specificity", "Sensitivity") else c("Recall", "Precision")
    start_plot(list(xlim = 0:1, ylim = 0:1, xlab = axes[1], ylab = axes[2]), ...)
    if (roc) graphics::abline(0, 1, col = "grey")
  }
  curves <- unique(curve_of(rows))
  colours <- rep_len(if (is.null(col)) grDevices::palette.colors() else col, length(curves))
  for (i in seq_along(curves)) {
    own <- points[curve_of(points) == curves[i], ]
    if (roc) {
      graphics::lines(1 - own$specificity, own$sensitivity, col = colours[i], lwd = 2)
      kind <- do.call(paste, c(list(curve_of(rows)), rows[intersect(c("method", "level"), names(rows))]))
      limits <- rows[kind == kind[match(curves[i], curve_of(rows))], ]
      graphics::matlines(1 - limits$specificity, cbind(limits$lower, limits$upper), col = colours[i], lty = 3)
    } else {
      graphics::lines(c(0, own$recall), c(own$precision[1], own$precision), type = "S", col = colours[i], lwd = 2)
    }
  }
  if (!add) graphics::legend(if (roc) "bottomright" else "bottomleft", curves, col = colours, lwd = 2, bty = "n")
}
