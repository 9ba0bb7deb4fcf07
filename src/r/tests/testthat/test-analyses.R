set.seed(1)
rows <- data.frame(ill = rep(0:1, c(120, 80)), ward = rep(1:100, 2), site = c("north", "south"))
rows$old <- rnorm(200, rows$ill)
rows$new <- rows$old + rnorm(200, rows$ill, 0.7)
wilcoxon <- function(score) unname(wilcox.test(score[rows$ill == 1], score[rows$ill == 0], exact = FALSE)$statistic) / 9600

test_that("a formula, vectors, a data frame and a file agree", {
  file <- tempfile(fileext = ".csv")
  write.csv(rows[-2], file)
  expected <- c(wilcoxon(rows$old), wilcoxon(rows$new))

  expect_s3_class(auc(ill ~ old, rows), "data.frame")
  expect_equal(auc(ill ~ old + exp(new), data = rows)$estimate, expected)
  expect_equal(auc(rows, ill ~ old + new)$estimate, expected)
  expect_equal(quietly(auc(ill ~ . - ward, rows))$estimate, expected)
  expect_equal(auc(rows$ill == 1, rows[c("old", "new")])$estimate, expected)
  expect_equal(auc(rows, label = "ill", marker = c("old", "new"), cluster = ward)$estimate, expected)
  expect_equal(quietly(auc(file, label = "ill"))$estimate, expected)
  expect_equal(auc(rows$ill, -rows$old, lower_is_positive = TRUE)$estimate, expected[1])
})

test_that("the numbers are pROC's", {
  skip_if_not_installed("pROC")
  curves <- lapply(rows[c("old", "new")], function(score) pROC::roc(rows$ill, score, quiet = TRUE))
  ours <- auc(ill ~ old, rows, method = "wald")

  expect_equal(c(ours$lower, ours$estimate, ours$upper), as.numeric(pROC::ci.auc(curves$old)))
  expect_equal(compare(ill ~ old + new, rows, method = "wald")$p_adjusted, pROC::roc.test(curves$old, curves$new)$p.value)
})

test_that("a column is a name, a formula or its values", {
  quoted <- auc(ill ~ old, rows, cluster = "ward")$se
  chosen <- "ward"

  expect_false(quoted == auc(ill ~ old, rows)$se)
  expect_equal(auc(ill ~ old, rows, cluster = ward)$se, quoted)
  expect_equal(auc(ill ~ old, rows, cluster = chosen)$se, quoted)
  expect_equal(auc(ill ~ old, rows, cluster = ~ward)$se, quoted)
  expect_equal(auc(rows$ill, rows$old, cluster = paste0("\u00e9 \"", rows$ward, "\","))$se, quoted)
  expect_equal(quietly(auc(ill ~ old | site, rows))$group, c("north", "south"))
  expect_equal(auc(ill ~ old, rows, cluster = ward + 1)$se, quoted)
  expect_error(auc(ill ~ old, rows, cluster = rows$nope), "does not exist")
})

test_that("several columns are crossed or refused, and never added", {
  rows$u <- rep(0:1, each = 2)
  rows$v <- rep(0:1, each = 4)

  expect_equal(quietly(auc(ill ~ old | u + v, rows))$group, c("0, 0", "0, 1", "1, 0", "1, 1"))
  expect_equal(nrow(quietly(auc(ill ~ old, rows, by = c("u", "site")))), 4)
  expect_error(auc(ill ~ old, rows, cluster = ~ u + ward), "one column")
  expect_error(auc(ill ~ old | u, rows, by = v), "once")
  expect_error(auc(ill ~ old + new, rows, marker = "old"), "by itself")
})

test_that("a direction is given by name, number or truth", {
  for (lower in list("new", 2, c(FALSE, TRUE), c(new = TRUE), c(new = TRUE, old = FALSE))) {
    expect_equal(attr(quietly(auc(ill ~ old + new, rows, lower_is_positive = lower)), "settings")$lower_is_positive, "new")
  }
})

test_that("numbers keep every digit, and ratings their order", {
  grades <- ordered(c("low", "low", "mid", "high"), c("low", "mid", "high"))

  expect_equal(quietly(auc(c(0, 0, 1, 1), c(1.234, 1.234, 1.234 + 2^-52, Inf)))$estimate, 1)
  expect_equal(quietly(auc(factor(c("well", "well", "sick", "sick")), grades, positive = "sick"))$estimate, 1)
  expect_equal(quietly(threshold(c(0, 0, 1, 1), ordered(c(2, 3, 4, 5)), cutoff = 4))$estimate[1:2], c(1, 1))
  expect_true(Inf %in% quietly(threshold(c(0, 0, 1, 1, 1), c(1, 2, 1, 5, 6), cutoff = 4))$upper)
})

test_that("notes, warnings and errors are R's", {
  expect_message(
    expect_warning(auc(c(0, 0, 1, NA, 1), c(1, 3, 2, 5, 4)), "method = \"calibrated\"", class = "gpuroc_warning"),
    "no value in 'response' (row 4)",
    fixed = TRUE
  )
  expect_warning(auc(ill ~ old, cbind(rows, subject = rows$ward)), "cluster = \"subject\"")
  expect_error(auc(ill ~ old, rows, levle = 0.9), "Did you mean `level`", class = "gpuroc_option_error")
  expect_error(auc(site ~ old, rows), "`positive`", class = "gpuroc_error")
  expect_error(auc(rows$ill, 1:3), "lengths differ")
})

test_that("classes and readers have their rows", {
  kind <- rep(c("cat", "dog", "fox"), 30)
  scores <- sapply(c(fox = "fox", cat = "cat", dog = "dog"), function(own) exp(rnorm(90, kind == own)))
  scores <- scores / rowSums(scores)
  readings <- expand.grid(case = 1:40, reader = 1:3, modality = c("a", "b"))
  readings$score <- rnorm(240, readings$case %% 2)

  expect_equal(multiclass(kind, scores)$class, c(NA, "fox", "cat", "dog"))
  expect_equal(multiclass(kind ~ scores)$estimate, multiclass(kind, scores[, 3:1])$estimate[c(1, 4:2)])
  expect_equal(utils::tail(multiclass(kind, list(a = scores, b = (scores + 1) / 4))$contrast, 1), "a - b")
  study <- quietly(readers(case %% 2 ~ score, readings, id = case, reader = reader, modality = modality))
  expect_equal(study$contrast, c(NA, NA, "a - b"))
  expect_equal(mean(attr(study, "readers")$estimate[1:3]), study$estimate[1])
})

test_that("results print and plot", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  contrast <- compare(ill ~ old + new, rows)

  expect_output(print(contrast), "old - new.*\nstatistic auc; method arcsinh")
  plot(contrast, main = "A title")
  expect_true(graphics::par("usr")[1] < contrast$lower && graphics::par("usr")[2] > 0)
  results <- quietly(list(
    curve(ill ~ old + new | site, rows, resamples = 200), precision(ill ~ old, rows, points = TRUE), threshold(ill ~ old, rows),
    report(ill ~ old + new, rows), plan(pilot = rows, label = "ill", marker = "new", width = 0.3, runs = 200)
  ))
  for (result in results) expect_silent(plot(result))
  expect_silent(plot(results[[1]][results[[1]]$marker == "old", ]))
  expect_silent(plot(results[[2]], add = TRUE, col = "red"))
  expect_silent(plot(contrast[c("estimate", "lower", "upper")]))
  expect_error(plot(rbind(results[[2]], precision(ill ~ new, rows, points = TRUE))), "lost their curves")
})

test_that("shards merge, and R's own functions of those names still work", {
  study <- c("statistic = 'auc'", "auc = 0.8", "sizes = [20, 20]", "runs = 20000")
  folder <- tempfile()
  for (shard in c("0/2", "1/2")) quietly(simulate(study, shard = shard, checkpoint = folder))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())

  expect_equal(merge(folder)$coverage, simulate(study)$coverage)
  expect_error(merge("nowhere"), "no folder")
  expect_equal(nrow(merge(rows, data.frame(site = "north"), by = "site")), 100)
  expect_equal(dim(simulate(lm(old ~ ill, rows), 2)), c(200, 2))
  expect_equal(curve(x^2, 0, 2, n = 3)$y, c(0, 1, 4))
  expect_equal(curve(expr = sqrt, from = 0, to = 1, n = 2)$y, c(0, 1))
  model <- rows$ill ~ rows$old
  expect_equal(quietly(curve(model, specificity = 0.5, method = "btii"))$specificity, 0.5)
  expect_equal(devices()$device[1], "cpu")
})
