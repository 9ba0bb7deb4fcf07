# Prints the results of the packages survey and pROC for the CSV on standard input.
suppressPackageStartupMessages(library(survey))
rows <- read.csv(file("stdin"))
case <- rows$class == 0
set.seed(1)
say <- function(name, ...) cat(name, sprintf("%.17g", as.numeric(c(...))), "\n")

wins <- lapply(rows[c("a0", "b0")], function(x) (sign(outer(x[case], x[!case], "-")) + 1) / 2)
areas <- function(w, data) {
  own <- vapply(wins, function(pairs) drop(w[case] %*% pairs %*% w[!case]), 0) / sum(w[case]) / sum(w[!case])
  c(own, own[1] - own[2])
}
errors <- function(design, ...) SE(withReplicates(as.svrepdesign(design, ...), areas))

clustered <- svydesign(~unit, strata = ~stratum, weights = ~weight, data = rows, nest = TRUE)
say("estimates", areas(rows$weight))
say("jackknife", errors(clustered, type = "JKn", mse = TRUE))
say("freedom", degf(clustered))
say("bootstrap", errors(clustered, type = "subbootstrap", replicates = 4000))
say("rows", errors(svydesign(~1, weights = ~weight, data = rows), type = "JK1"))

rates <- function(w, data) {
  positive <- rows$a0 >= 0.25
  c(weighted.mean(positive[case], w[case]), weighted.mean(!positive[!case], w[!case]))
}
called <- withReplicates(as.svrepdesign(clustered, type = "JKn", mse = TRUE), rates)
say("rates", coef(called), SE(called))

scores <- as.matrix(setNames(rows[c("a0", "a1", "a2")], 0:2))
say("hand.till", pROC::multiclass.roc(factor(rows$class), scores)$auc)
