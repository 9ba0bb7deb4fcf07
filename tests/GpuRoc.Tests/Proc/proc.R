# Prints pROC's results for the CSV on standard input, one quantity a line: its name, then its numbers.
suppressPackageStartupMessages(library(pROC))
options(pROCProgress = list(name = "none"))
resamples <- as.integer(commandArgs(trailingOnly = TRUE)[1])
data <- read.csv(file("stdin"))
set.seed(1)

say <- function(name, ...) cat(name, sprintf("%.17g", as.numeric(unlist(list(...)))), "\n")
curve <- function(scores, case = data$case, direction = "<") roc(case, scores, levels = c(0, 1), direction = direction)
a <- curve(data$a)
b <- curve(data$b)

say("auc", auc(a), auc(b))
say("variance", var(a), var(b))
say("covariance", cov(a, b))
say("interval", ci.auc(a)[c(1, 3)])
say("reversed", auc(curve(data$a, direction = ">")))

paired <- roc.test(a, b, method = "delong")
say("paired", paired$statistic, paired$p.value, paired$conf.int)
say("greater", roc.test(a, b, method = "delong", alternative = "greater")$p.value)
say("unpaired", roc.test(a, curve(data$b[-(1:10)], data$case[-(1:10)]), method = "delong", paired = FALSE)$statistic)

for (focus in c("specificity", "sensitivity")) {
  for (correct in c(FALSE, TRUE)) {
    area <- function(range) auc(a, partial.auc = range, partial.auc.focus = focus, partial.auc.correct = correct)
    say(paste0("area.", focus, if (correct) ".mcclish"), area(c(1, 0.8)), area(c(0.93, 0.55)))
  }
}

targets <- c(0.5, 0.75, 0.83, 0.9, 0.95)
say("sensitivity", coords(a, targets, input = "specificity", ret = "sensitivity"))
say("specificity", coords(a, targets, input = "sensitivity", ret = "specificity"))
say("given", coords(a, 1, input = "threshold", ret = c("sensitivity", "specificity", "ppv", "npv")))
for (method in c("youden", "closest.topleft")) {
  best <- function(weights) coords(a, "best", best.method = method, best.weights = weights, ret = c("threshold", "se", "sp"))
  say(method, best(c(1, 0.5)))
  say(paste0(method, ".weighted"), best(c(2, 0.2)))
}

say("points", a$specificities, a$sensitivities)
smoothed <- smooth(a, method = "binormal", n = 20000)
say("binormal", coef(smoothed$model))
say("binormal.auc", auc(smoothed))

bootstrap <- function(interval, ...) interval(..., conf.level = 0.8, boot.n = resamples)
say("boot.auc", bootstrap(ci.auc, a, method = "bootstrap")[c(1, 3)])
say("boot.area", bootstrap(ci.auc, auc(a, partial.auc = c(1, 0.8)))[c(1, 3)])
say("boot.sensitivity", bootstrap(ci.se, a, specificities = 0.83)[c(1, 3)])
say("boot.specificity", bootstrap(ci.sp, a, sensitivities = 0.83)[c(1, 3)])
given <- bootstrap(ci.thresholds, a, thresholds = 1)
say("boot.given.sensitivity", given$sensitivity[c(1, 3)])
say("boot.given.specificity", given$specificity[c(1, 3)])
best <- bootstrap(ci.coords, a, "best", ret = c("threshold", "sensitivity", "specificity"))
for (name in names(best)) say(paste0("boot.best.", name), best[[name]][c(1, 3)])
part <- function(curve) auc(curve, partial.auc = c(1, 0.8))
say("boot.paired", roc.test(part(a), part(b), method = "bootstrap", boot.n = resamples)$statistic)
