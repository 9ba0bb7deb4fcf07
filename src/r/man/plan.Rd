\name{plan}
\alias{plan}
\alias{simulate}
\alias{merge}
\alias{submit}
\alias{devices}
\title{Plan, Simulate and Share Out Work}
\description{
\describe{
  \item{\code{plan}}{The sample size that reaches a \code{width}, a \code{lower_limit} or a \code{power}, for an assumed
    \code{auc} or a \code{pilot} data frame or file.}
  \item{\code{simulate}}{How often intervals cover, in the scenarios of a study.}
  \item{\code{merge}}{The result of a job whose shards were given one folder as their \code{checkpoint}.}
  \item{\code{submit}}{Runs a command on Slurm, as a job array and a merge.}
  \item{\code{devices}}{The devices that were found, or their \code{check} or \code{benchmark}.}
}
Calls that are meant for \code{\link[stats]{simulate}} or \code{\link[base]{merge}} are passed on to them.
}
\usage{
plan(...)
simulate(object, ...)
merge(x, ...)
submit(command, sbatch = character(), ...)
devices(...)
}
\arguments{
  \item{object}{A study's TOML file, or its text.}
  \item{x}{The folder.}
  \item{command}{The words of the command to run.}
  \item{sbatch}{Options for \command{sbatch}, such as \code{"--time=10"}.}
  \item{...}{Any option of the command, with underscores for hyphens.}
}
\value{A data frame, as for the \link[=auc]{analyses}. \code{submit} prints what it did, and returns those lines invisibly.}
\examples{
plan(auc = 0.8, width = 0.2)
simulate(c("statistic = 'auc'", "auc = 0.9", "sizes = [20, 20]"), method = c("wald", "calibrated"))
}
