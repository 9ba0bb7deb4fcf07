# Times one peer on one task: Rscript peers.R TASK FILE COUNT.
# Prints the seconds, and then the answer: estimate, lower limit, upper limit.
arguments <- commandArgs(trailingOnly = TRUE)
path <- arguments[2]
count <- as.integer(arguments[3])
set.seed(1)

# Each task reads its data, and returns the work that is timed.
with_data <- function(work) {
  function() {
    data <- read.csv(path)
    function() work(data)
  }
}

curve_of <- function(data, marker = "a") pROC::roc(data$label, data[[marker]], levels = 0:1, direction = "<")

fbroc_answer <- function(data, ...) {
  result <- fbroc::perf(fbroc::boot.roc(data$a, data$label == 1, n.boot = count), ...)
  c(result$Observed.Performance, result$CI.Performance)
}

# Simulations answer with coverage, mean length and its standard deviation.
coverage_of <- function(truth, run) {
  limits <- replicate(count, run())
  lengths <- limits[2, ] - limits[1, ]
  c(mean(limits[1, ] <= truth & truth <= limits[2, ]), mean(lengths), sd(lengths))
}

z <- qnorm(0.975)
resample <- function(values) sample(values, replace = TRUE)

btii <- function() {
  cases <- rnorm(50, 2.1231)
  controls <- rnorm(50)
  replicates <- replicate(500, mean(resample(cases) >= quantile(resample(controls), 0.9, names = FALSE)))
  adjusted <- (50 * replicates + z^2 / 2) / (50 + z^2)
  mean(adjusted) + c(-z, z) * sd(adjusted)
}

shares_of <- function(cases, controls) {
  spread <- sqrt(mean((cases - mean(cases))^2))
  pnorm(controls, mean(cases), spread, lower.tail = FALSE) * (controls >= quantile(controls, 0.6, names = FALSE))
}

likelihood_ratio <- function(shares, centre) {
  deviations <- shares - centre
  if (min(deviations) >= 0 || max(deviations) <= 0) return(Inf)
  bracket <- (1 / length(shares) - 1) / c(max(deviations), min(deviations))
  multiplier <- uniroot(function(m) sum(deviations / (1 + m * deviations)), bracket, extendInt = "downX", tol = 1e-9)$root
  2 * sum(log1p(multiplier * deviations))
}

likelihood_limits <- function(shares, cutoff) {
  excess <- function(centre) min(likelihood_ratio(shares, centre), 1e6) - min(cutoff, 1e5)
  vapply(range(shares), function(end) uniroot(excess, sort(c(end, mean(shares))), tol = 1e-8)$root, 0)
}

# All four HBEL intervals are computed; the second is the one that is compared.
hbel <- function() {
  cases <- rnorm(50, 1)
  controls <- rnorm(50)
  shares <- shares_of(cases, controls)
  replicates <- replicate(150, {
    drawn <- shares_of(resample(cases), resample(controls))
    c(mean(drawn), var(drawn), likelihood_ratio(drawn, mean(shares)))
  })
  ratios <- replicates[3, ]
  scaled <- z^2 * 50 * var(replicates[1, ]) / c(var(shares), mean(replicates[2, ]))
  cutoffs <- c(scaled, quantile(ratios, 0.95, names = FALSE), z^2 * mean(ratios[is.finite(ratios)]))
  sapply(cutoffs, likelihood_limits, shares = shares)[, 2]
}

tasks <- list(
  "fbroc-auc" = with_data(function(data) fbroc_answer(data, "auc")),
  "fbroc-sensitivity" = with_data(function(data) fbroc_answer(data, "tpr", fpr = 0.1)),
  "pROC-auc" = with_data(function(data) {
    curve <- curve_of(data)
    c(curve$auc, pROC::ci.auc(curve, method = "bootstrap", boot.n = count, progress = "none")[c(1, 3)])
  }),
  "pROC-delong" = with_data(function(data) {
    test <- pROC::roc.test(curve_of(data), curve_of(data, "b"), method = "delong")
    c(test$estimate[1] - test$estimate[2], test$conf.int)
  }),
  "boot-auc" = with_data(function(data) {
    cases <- sum(data$label)
    area <- function(scores, rows) (sum(rank(scores[rows])[data$label == 1]) / cases - (cases + 1) / 2) / (nrow(data) - cases)
    result <- boot::boot(data$a, area, R = count, strata = data$label)
    c(result$t0, boot::boot.ci(result, type = "perc")$percent[4:5])
  }),
  "R-btii" = function() function() coverage_of(pnorm(2.1231 - qnorm(0.9)), btii),
  "R-hbel" = function() function() coverage_of(integrate(function(t) pnorm(1 + qnorm(t)), 0, 0.4)$value, hbel),
  "R-read" = function() {
    function() {
      data <- read.csv(path)
      c(nrow(data), mean(data$a), mean(data$b))
    }
  }
)

package <- sub("-.*", "", arguments[1])
if (package != "R" && !suppressMessages(requireNamespace(package, quietly = TRUE))) quit(status = 3)
work <- tasks[[arguments[1]]]()
seconds <- Inf
for (attempt in 1:3) seconds <- min(seconds, system.time(answer <- work())[["elapsed"]])
cat(sprintf("%.17g", c(seconds, answer)), "\n")
