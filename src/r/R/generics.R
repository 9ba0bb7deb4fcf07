# Methods for the generics of stats, broom and ggplot2. The last two packages are needed only by those who call them.

intervals_of <- function(result) {
  if (!all(c("estimate", "lower", "upper") %in% names(result))) fail("This result has no intervals.")
  as.data.frame(result)
}

limits_of <- function(object, parm, level = NULL, ...) {
  rows <- intervals_of(object)
  if (!is.null(level)) {
    if (!all(level %in% rows$level)) refuse("The result has no interval at that level. Give `level` to the analysis.")
    rows <- rows[rows$level %in% level, ]
  }
  limits <- cbind(lower = rows$lower, upper = rows$upper)
  rownames(limits) <- labels_of(rows, naming_fields)
  if (length(unique(rows$level)) == 1) {
    side <- c(attr(object, "settings")[["side"]], "two")[1]
    outside <- switch(side, lower = 1:0, upper = 0:1, c(0.5, 0.5)) * (1 - rows$level[1])
    colnames(limits) <- paste(format(100 * c(outside[1], 1 - outside[2]), trim = TRUE, scientific = FALSE, digits = 3), "%")
  }
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

# broom's names come first. The fields that tell rows apart follow.
tidy_result <- function(x, ...) {
  rows <- intervals_of(x)
  broom <- c(estimate = "estimate", std.error = "se", conf.low = "lower", conf.high = "upper")
  broom <- c(broom, p.value = "p", adj.p.value = "p_adjusted")
  broom <- broom[broom %in% names(rows)]
  naming <- as.list(rows)[intersect(naming_fields, names(rows))]
  as_frame(c(list(term = labels_of(rows, naming_fields)), stats::setNames(as.list(rows)[broom], names(broom)), naming))
}

autoplot_result <- function(object, ...) {
  if (nrow(object) == 0) fail("This result has no rows to plot.")
  if (has_curves(object)) autoplot_curves(object, attr(object, "points")) else autoplot_intervals(forest_of(object))
}

mapped <- function(...) do.call(ggplot2::aes, lapply(c(...), as.name))

autoplot_intervals <- function(forest) {
  rows <- as_frame(c(forest[c("estimate", "lower", "upper")], list(row = factor(rev(seq_along(forest$labels))))))
  ggplot2::ggplot(rows, mapped(x = "estimate", y = "row")) +
    ggplot2::geom_vline(xintercept = as.double(forest$reference), colour = "grey") +
    ggplot2::geom_linerange(mapped(xmin = "lower", xmax = "upper"), na.rm = TRUE) +
    ggplot2::geom_point(na.rm = TRUE) +
    ggplot2::scale_y_discrete(labels = rev(forest$labels)) +
    ggplot2::labs(x = forest$title, y = NULL)
}

autoplot_curves <- function(rows, points) {
  lines <- lapply(unique(curve_of(rows)), function(curve) lines_of(rows, points, curve))
  joined <- function(part) do.call(rbind, lapply(lines, `[[`, part))
  axes <- axes_of(points)
  ggplot2::ggplot(joined("curve"), mapped(x = "x", group = "curve")) +
    (if (is_roc(points)) {
      list(
        ggplot2::geom_abline(colour = "grey"),
        ggplot2::geom_ribbon(mapped(ymin = "lower", ymax = "upper", fill = "curve"), joined("limits"), alpha = 0.2, na.rm = TRUE),
        ggplot2::geom_path(mapped(y = "y", colour = "curve"))
      )
    } else {
      ggplot2::geom_step(mapped(y = "y", colour = "curve"), direction = "vh")
    }) +
    ggplot2::coord_fixed(xlim = 0:1, ylim = 0:1) +
    ggplot2::labs(x = axes[1], y = axes[2], colour = NULL) +
    ggplot2::guides(fill = "none")
}
