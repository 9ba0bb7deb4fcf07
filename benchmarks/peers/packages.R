# Times one call from R: Rscript packages.R TASK ROWS CALLS.
# Prints the mean seconds of the calls after the first, or with no CALLS those of the first, and then the estimate.
arguments <- commandArgs(trailingOnly = TRUE)
calls <- as.integer(arguments[3])
set.seed(1)
truth <- rbinom(as.integer(arguments[2]), 1, 0.5)
scores <- rnorm(length(truth), truth)
threads <- if (nzchar(Sys.getenv("BENCHMARK_THREADS"))) Sys.getenv("BENCHMARK_THREADS")

work <- if (arguments[1] == "pROC-auc") {
  if (!suppressMessages(requireNamespace("pROC", quietly = TRUE))) quit(status = 3)
  function() pROC::ci.auc(pROC::roc(truth, scores, levels = 0:1, direction = "<"))[2]
} else {
  function() gpuroc::auc(truth, scores, threads = threads)$estimate
}

if (calls > 0) invisible(work())
start <- Sys.time()
for (call in seq_len(max(calls, 1))) estimate <- work()
cat(sprintf("%.17g", c(as.double(Sys.time() - start, units = "secs") / max(calls, 1), estimate)), "\n")
