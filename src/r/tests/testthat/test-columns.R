# R's many kinds of column, against a count of pairs on the plain numbers.

set.seed(2)
rows <- data.frame(y = rep(0:1, 60), sex = rep(c("f", "m"), each = 60), arm = rep(1:2, each = 2), w = runif(120, 1, 3))
rows$x <- round(rnorm(120, 50 + 10 * rows$y, 10))
area <- function(part, w = rep(1, nrow(part))) {
  ill <- part$y == 1
  stats::weighted.mean((sign(outer(part$x[ill], part$x[!ill], "-")) + 1) / 2, outer(w[ill], w[!ill]))
}
areas <- function(...) unname(vapply(split(rows, list(...), lex.order = TRUE), area, 0))

test_that("what is.na() calls missing is missing, in any role", {
  skip_if_not_installed("haven")
  declared <- function(values) haven::labelled_spss(replace(values, 1:4, 999), c(unknown = 999), na_values = 999)
  tagged <- function(values) haven::labelled(replace(values, 1:4, haven::tagged_na("a")), c(refused = haven::tagged_na("a")))
  for (gaps in c(declared, tagged)) {
    results <- quietly(list(
      auc(y ~ gaps(x), rows), auc(gaps(y) ~ x, rows), auc(y ~ x, rows, by = gaps(0 * arm)),
      auc(y ~ x | gaps(0 * arm) + I(0 * w), rows)
    ))
    for (result in results) expect_equal(c(result$estimate, result$n_dropped), c(area(rows[-(1:4), ]), 4))
  }
})

test_that("value labels name a class, and so do their codes", {
  skip_if_not_installed("haven")
  state <- haven::labelled(rows$y + 1, c(well = 1, ill = 2))
  kind <- haven::labelled(rep(1:3, 40), c(cat = 1L, dog = 2L, fox = 3L))
  scores <- cbind(cat = rows$x, dog = rows$w, fox = -rows$x)
  cats <- area(data.frame(y = rep(c(1, 0, 0), 40), x = rows$x))

  for (positive in list("ill", 2, state[2])) expect_equal(auc(state, rows$x, positive = positive)$estimate, area(rows))
  expect_equal(auc(haven::labelled(2 - rows$y, c(yes = 1, no = 2)), rows$x)$estimate, area(rows))
  expect_equal(auc(haven::labelled(rows$y, c(well = 0L, ill = 1L)), rows$x)$estimate, area(rows))
  expect_equal(quietly(multiclass(kind, scores))$estimate[2], cats)
  expect_equal(quietly(multiclass(kind, `colnames<-`(scores, 1:3)))$estimate[2], cats)
})

test_that("dplyr's groups are groups", {
  skip_if_not_installed("dplyr")
  by_sex <- dplyr::group_by(rows, sex)

  expect_message(expect_equal(auc(by_sex, y ~ x)$estimate, areas(rows$sex)), "grouped by sex")
  results <- quietly(list(
    auc(dplyr::group_by(rows, sex, arm), y ~ x), auc(by_sex, y ~ x, by = arm), auc(y ~ x | sex + arm, by_sex),
    auc(dplyr::rowwise(rows, sex, arm), y ~ x), auc(dplyr::group_by(rows[-4], sex, arm), label = "y")
  ))
  for (result in results) expect_equal(result$estimate, areas(rows$sex, rows$arm))
  expect_equal(auc(dplyr::rowwise(rows), y ~ x)$estimate, area(rows))
  expect_equal(auc(dplyr::rowwise(rows, w), y ~ x)$estimate, area(rows))
})

test_that("classed numbers keep every digit, however R prints them", {
  before <- options(OutDec = ",", scipen = -5, digits = 3)
  on.exit(options(before))
  y <- c(0L, 0L, 1L, 1L)
  p <- 1 - 4:1 * 2^-53
  result <- quietly(auc(y ~ p + I(p * 1) + as.difftime(p, units = "days") + .POSIXct(p), level = I(0.9), seed = 100000L))

  expect_equal(result$estimate, rep(1, 4))
  expect_equal(quietly(auc(y ~ x | I(arm / 2) + sex, rows))$group[1], "0.5, f")
  expect_equal(quietly(auc(y ~ x, rows, by = .POSIXct(arm / 4)))$estimate, areas(rows$arm))
})

test_that("64-bit integers and hardhat's weights are numbers", {
  skip_if_not_installed("bit64")
  skip_if_not_installed("hardhat")
  counts <- as.integer(rows$w)

  expect_equal(auc(y ~ bit64::as.integer64(x), rows)$estimate, area(rows))
  expect_equal(quietly(auc(y ~ x, rows, by = bit64::as.integer64(2)^60L + arm))$estimate, areas(rows$arm))
  expect_equal(quietly(auc(y ~ x, rows, sampling_weight = hardhat::importance_weights(w)))$estimate, area(rows, rows$w))
  expect_equal(quietly(auc(y ~ x, rows, weight = hardhat::frequency_weights(counts)))$estimate, area(rows, counts))
})

test_that("names neither vanish nor merge", {
  region <- replace(ifelse(rows$sex == "f", "NA", "EU"), 1:2, NA)
  kept <- quietly(auc(y ~ x, rows, by = region, not_missing = "NA"))
  first <- c("a, b", "a")[rows$arm]
  second <- c("c", "b, c")[rows$arm]

  expect_equal(kept$estimate[match(c("NA", "EU"), kept$group)], c(area(rows[3:60, ]), area(rows[61:120, ])))
  expect_identical(quietly(auc(y ~ x, rows[3:60, ], by = region[3:60], not_missing = "NA"))$group, "NA")
  expect_setequal(round(quietly(auc(y ~ x | first + second, rows))$estimate, 9), round(areas(rows$arm), 9))
  expect_equal(auc(y ~ x, rows, missing = "", level = 0.9)$level, 0.9)
  expect_error(auc(rows$y, cbind(a = rows$x, rows$w)), "is empty", class = "gpuroc_error")
  expect_error(auc(rows$y, list(a = rows$x, a = rows$w)), "more than once", class = "gpuroc_error")
  expect_error(auc(y ~ x, cbind(rows, x = 1)), "more than once", class = "gpuroc_error")
})

test_that("matrices, arrays and lists are read or refused in our words", {
  kind <- rep(1:3, 40)
  unnamed <- matrix(rows$x, 120, 3)
  labels <- cbind(a = rows$y, b = 1 - rows$y)

  expect_equal(quietly(multiclass(labels, cbind(a = rows$x, b = -rows$x)))$estimate, rep(area(rows), 3))
  expect_error(multiclass(kind, unnamed), "colnames", class = "gpuroc_error")
  expect_error(multiclass(kind, list(a = unnamed, b = unnamed)), "colnames", class = "gpuroc_error")
  expect_error(auc(array(rows$y, 4:6), array(rows$x, 4:6)), "flatten.*cluster", class = "gpuroc_error")
  expect_error(auc(matrix(rows$y, 12), matrix(rows$x, 12)), "flatten.*cluster", class = "gpuroc_error")
  expect_error(auc(rows$y, list(a = as.list(rows$x))), "'a' must be a vector", class = "gpuroc_error")
  expect_error(auc(y ~ nothing, rows), "'nothing' not found", class = "gpuroc_error")
})

test_that("several columns name a subject, in a data frame or in files", {
  rows$u <- 0:119 %/% 10
  rows$v <- 0:119 %% 10
  long <- rbind(cbind(rows, model = "a"), cbind(transform(rows, x = -x), model = "b"))
  files <- tempfile(c("classes", "scores"), fileext = ".csv")
  write.csv(rows[c("u", "v", "y")], files[1], row.names = FALSE)
  write.csv(rows[120:1, c("u", "v", "x")], files[2], row.names = FALSE)

  for (subject in list(c("u", "v"), ~ u + v, rep(1:120, 2))) {
    expect_equal(quietly(auc(y ~ x, long, long = model, id = subject))$estimate, c(area(rows), 1 - area(rows)))
  }
  expect_equal(quietly(auc(files, label = "y", id = c("u", "v")))$estimate, area(rows))
})

test_that("blanks and predictions have their options", {
  expect_equal(quietly(auc(ifelse(y == 1, TRUE, NA) ~ x, rows, blank = FALSE))$estimate, area(rows))
  expect_equal(quietly(auc(y ~ I(pmax(x, 128 - x) / 128), rows, predicted = x > 64))$estimate, area(rows))
})

test_that("a part of a result keeps its attributes", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  curves <- quietly(curve(y ~ x, rows, resamples = 200))
  others <- c("points", "settings", "warnings", "class")

  for (part in list(subset(curves, method == "band"), head(curves), curves[-1], curves[1:2, -1])) {
    expect_equal(attributes(part)[others], attributes(curves)[others])
    expect_true(has_curves(part))
    expect_silent(plot(part))
  }
  expect_equal(curves[, "estimate"], curves$estimate)
  expect_silent(plot(curves[c("estimate", "lower", "upper")]))
  expect_error(plot(curves[0, ]), "no rows")
})

test_that("the citation has an author and a year", {
  expect_match(format(utils::citation("gpuroc"), "text"), "^GpuRoc maintainers \\(\\d{4}\\)")
})
