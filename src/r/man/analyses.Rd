\name{analyses}
\alias{auc}
\alias{sensitivity}
\alias{specificity}
\alias{pauc}
\alias{compare}
\alias{curve}
\alias{threshold}
\alias{precision}
\alias{multiclass}
\alias{readers}
\alias{report}
\title{Confidence Intervals for ROC Statistics}
\description{
Each function runs the \command{gpuroc} command of its name.
\describe{
  \item{\code{auc}}{The area under the ROC curve: the chance that a case scores above a control. \code{null} tests it against a stated value.}
  \item{\code{sensitivity}}{The sensitivity at each given \code{specificity}, with the cut-off that achieves it.}
  \item{\code{specificity}}{The specificity at each given \code{sensitivity}.}
  \item{\code{pauc}}{The area under part of the curve, such as \code{fpr = c(0, 0.2)}.}
  \item{\code{compare}}{Simultaneous intervals for the differences between markers, or between groups. \code{statistic} says in what, and \code{reference} and \code{margin} shape the contrasts.}
  \item{\code{curve}}{Limits and a band for the ROC curve. A call that is meant for \code{\link[graphics]{curve}} is passed on to it.}
  \item{\code{threshold}}{The best cut-off, or a given \code{cutoff}, and the rates that it achieves. A \code{prevalence} adds the predictive values.}
  \item{\code{precision}}{Average precision, or the precision at each given \code{recall}. \code{points = TRUE} adds the curve.}
  \item{\code{multiclass}}{The AUC over several classes, and each one's own. The scores are named after the classes, perhaps after a prefix that \code{scores} gives.}
  \item{\code{readers}}{Means over readers, and differences between modalities. Each row is a reading: give \code{id}, \code{reader} and \code{modality}.}
  \item{\code{report}}{The main analyses at once. \code{output = "report.html"} writes them as one page.}
}
}
\usage{
auc(x, data = NULL, ...)
sensitivity(x, data = NULL, ...)
specificity(x, data = NULL, ...)
pauc(x, data = NULL, ...)
compare(x, data = NULL, ...)
curve(x, data = NULL, ...)
threshold(x, data = NULL, ...)
precision(x, data = NULL, ...)
multiclass(x, data = NULL, ...)
readers(x, data = NULL, ...)
report(x, data = NULL, ...)
}
\arguments{
  \item{x}{A formula such as \code{ill ~ old + new}, in which \code{| site} adds groups and \code{.} is every numeric column.
    Or the classes, with the scores as \code{data}. Or a data frame or a file, with \code{label} naming the class column.}
  \item{data}{The formula's data frame. After a vector of classes: the scores, as a vector, a matrix, a data frame
    or a named list. For \code{multiclass}, a named list of matrices compares models.}
  \item{...}{Any option of the command, with underscores for hyphens. \command{gpuroc auc --help} lists them. The commonest are:
    \describe{
      \item{\code{method}, \code{level}, \code{side}}{The kind of interval. \code{method = "calibrated"} covers best in small samples.}
      \item{\code{positive}}{The class of the cases, unless the classes are a pair such as 1 and 0, or yes and no.}
      \item{\code{lower_is_positive}}{\code{TRUE}, or the markers on which low values mean disease.}
      \item{\code{by}, \code{cluster}, \code{weight}, \code{sampling_weight}, \code{stratum}}{A column's name, with or without
        quotes; a one-sided formula; or a value for each row.}
      \item{\code{id}}{The column or columns that name a subject.}
      \item{\code{resamples}, \code{seed}}{For the bootstrap. \code{set.seed} has no effect on it.}
    }}
}
\details{
An ordered factor is a rating whose levels rise towards disease; unless they are numbers, they are scored 1, 2 and so on. A missing score drops its row for that marker.
Whatever \code{is.na} calls missing is missing; so is text such as \code{"NA"}, unless \code{not_missing} names it.
A class that has value labels from \pkg{haven} may be named by its label or its code.
The groups of a data frame from \code{dplyr::group_by} are crossed with any of \code{by}.

The program is looked for inside the package, then at the environment variable \env{GPUROC}, and then on the path.
Its notes become messages. Its warnings have the class \code{gpuroc_warning} and its errors \code{gpuroc_error}, with
\code{gpuroc_option_error} for a mistaken option.
}
\value{
A data frame of class \code{gpuroc} with a row for each interval: \code{estimate}, \code{lower}, \code{upper}, \code{se} and the
command's other fields. An undefined number is \code{NA}, and \code{note} says why. The attributes \code{settings} and
\code{warnings} go with it, as do any other tables, such as \code{omnibus_tests}, \code{points} and \code{readers}.
A subset of its rows or columns keeps them.
}
\seealso{\code{\link{plot.gpuroc}}, \code{\link{plan}}}
\examples{
set.seed(1)
simulated <- data.frame(ill = rep(0:1, c(120, 80)))
simulated$old <- rnorm(200, simulated$ill)
simulated$new <- simulated$old + rnorm(200, simulated$ill, 0.7)

auc(ill ~ old + new, simulated)
sensitivity(ill ~ new, simulated, specificity = c(0.8, 0.9), method = "calibrated")
compare(ill ~ new + old, simulated)
}
