# What a pROC user runs for the sensitivity of pk at a specificity of 0.9. The whole process is timed.
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
curve <- pROC::roc(data$carrier, data$pk, levels = 0:1, direction = "<")
limits <- pROC::ci.se(curve, specificities = 0.9, progress = "none")
cat(pROC::coords(curve, 0.9, "specificity", "sensitivity")$sensitivity, limits[c(1, 3)], "\n")
