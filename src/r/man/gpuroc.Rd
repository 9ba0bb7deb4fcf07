\name{gpuroc}
\alias{gpuroc}
\alias{gpuroc-package}
\title{Data, Results and Messages}
\description{
Each function, such as \code{\link{auc}}, runs the \command{gpuroc} command of its name. Every option is an argument, with
underscores for hyphens. \code{curve}, \code{merge} and \code{simulate} pass on the calls that are meant for R's own functions.
}
\section{Data}{
An analysis takes a formula such as \code{ill ~ old + new} with a data frame; \code{| site} adds groups and \code{.} is every
numeric column. Or it takes the classes and the scores. Or a data frame or a file, with \code{label} naming the class column.
With several classes, the scores are named after them, and a named list of matrices compares models.

An ordered factor is a rating whose levels rise towards disease; unless they are numbers, they are scored 1, 2 and so on.
Whatever \code{is.na} calls missing is missing; so is text such as \code{"NA"}, unless \code{not_missing} names it.
A missing score drops its row for that marker. \code{lower_is_positive} is \code{TRUE}, or the markers that it holds for.
A class that has value labels from \pkg{haven} may be named by its label or its code.
The groups of a data frame from \code{dplyr::group_by} are crossed with any of \code{by}.
\code{set.seed} has no effect; give \code{seed}.
}
\section{Results}{
A data frame of class \code{gpuroc} with a row for each interval: \code{estimate}, \code{lower}, \code{upper}, \code{se} and the
command's other fields. An undefined number is \code{NA}, and \code{note} says why. The attributes \code{settings},
\code{warnings} and \code{messages} go with it, as do any other tables, such as \code{omnibus_tests} and \code{points}.
A subset of its rows or columns keeps them. It has methods for \code{\link[=plot.gpuroc]{plot}}, \code{confint},
\code{generics::tidy} and \code{ggplot2::autoplot}.
}
\section{Replicates and studies}{
With \code{replicates = TRUE} a result's \code{$replicates} is a data frame, with a row for each resample and a column for each
estimate. \code{\link{simulate}} gives \code{$per_run} and \code{$samples} in the same way. A path writes a file instead.

A study may be a list of its keys. \code{scenario} is a list of such lists, and \code{vary} a list of keys with their values.
Its \code{population} is a path or a data frame.
}
\section{Messages}{
Notes are messages of class \code{gpuroc_note}. Warnings have the class \code{gpuroc_warning} and errors \code{gpuroc_error}, with
\code{gpuroc_option_error} for a mistaken option. Those of the program have a \code{kind}, and any \code{marker}, \code{group},
\code{row} and \code{option} that they are about. \code{options(gpuroc.progress = FALSE)} hides the progress of long calls.
}
\section{The program}{
It is looked for inside the package, then at the environment variable \env{GPUROC}, and then on the path. It starts with the first
call, serves the later ones through pipes, and ends with R.
}
\examples{
set.seed(1)
simulated <- data.frame(ill = rep(0:1, c(120, 80)))
simulated$old <- rnorm(200, simulated$ill)
simulated$new <- simulated$old + rnorm(200, simulated$ill, 0.7)

confint(auc(ill ~ old + new, simulated))
sensitivity(ill ~ new, simulated, specificity = c(0.8, 0.9), method = "calibrated")
compare(ill ~ new + old, simulated, subset = old > -1)
plan(auc = 0.8, width = 0.2)
simulate(list(statistic = "auc", sizes = c(20, 20), vary = list(auc = c(0.7, 0.9))), method = c("wald", "calibrated"))
}
