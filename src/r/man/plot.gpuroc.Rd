\name{plot.gpuroc}
\alias{plot.gpuroc}
\alias{print.gpuroc}
\title{Print and Plot a Result}
\description{
\code{plot} draws the curves of a result that has points, and otherwise its intervals or coverages, one under another.
For a figure to publish, give the analysis \code{plot = "figure.svg"}.

\code{print} leaves out empty columns, and puts those that are the same in every row on a line below.
\code{as.data.frame} shows them all.
}
\usage{
\method{plot}{gpuroc}(x, add = FALSE, col = NULL, ...)
\method{print}{gpuroc}(x, digits = 4, ...)
}
\arguments{
  \item{x}{A result.}
  \item{add}{Whether to add curves to the present plot.}
  \item{col}{The colours of the curves or intervals.}
  \item{digits}{The significant digits to show.}
  \item{...}{Passed to \code{\link[graphics]{plot.default}} or \code{\link{print.data.frame}}.}
}
\value{\code{x}, invisibly.}
\examples{
set.seed(1)
simulated <- data.frame(ill = rep(0:1, c(120, 80)))
simulated$old <- rnorm(200, simulated$ill)
simulated$new <- simulated$old + rnorm(200, simulated$ill, 0.7)

plot(curve(ill ~ old + new, simulated, method = "calibrated"))
}
