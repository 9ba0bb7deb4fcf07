set.seed(3)
rows <- data.frame(y = rep(0:1, 60), site = rep(c("a", "b"), each = 60))
rows$x <- rnorm(120, rows$y)
rows$z <- rnorm(120, rows$y)
area <- function(part) mean(outer(part$x[part$y == 1], part$x[part$y == 0], ">"))

test_that("options are formals, and their values become words", {
  options <- list(
    level = c(0.9, 0.95), fpr = rbind(c(0, 0.1), c(0, 0.2)), missing = c(-9, 99), clip = FALSE, points = TRUE, seed = 1e6
  )
  through <- function(...) pauc(y ~ x, rows, ...)

  expect_equal(
    paste(words_of(options), collapse = " "),
    "--level=0.9,0.95 --fpr=0,0.1 --fpr=0,0.2 --missing=-9 --missing=99 --clip=no --points --seed=1000000"
  )
  expect_true(all(c("fpr", "cluster", "level") %in% names(formals(pauc))))
  expect_equal(attr(quietly(through(fpr = options$fpr, resamples = 100)), "settings")$fpr, options$fpr)
  expect_equal(quietly(through(fpr = c(0, 1), by = site, resamples = 100))$estimate, unname(sapply(split(rows, ~site), area)))
  expect_equal(simulate(lm(x ~ y, rows), seed = 5), stats::simulate(lm(x ~ y, rows), seed = 5))
  expect_equal(system2(find_program(), "--version", stdout = TRUE), paste(utils::packageVersion("gpuroc")))
})

test_that("a subset chooses rows, and messages keep their numbers", {
  expect_equal(auc(y ~ x, rows, subset = site == "b")$estimate, area(rows[61:120, ]))
  expect_equal(auc(rows$y, rows$x, subset = -(1:9))$estimate, area(rows[-(1:9), ]))
  expect_equal(quietly(auc(y ~ x | site, rows, subset = c(NA, rep(TRUE, 119))))$estimate[1], area(rows[2:60, ]))
  expect_message(auc(replace(y, 70, NA) ~ x, rows, subset = site == "b"), "(row 70)", fixed = TRUE)
  expect_error(auc(y ~ x, rows, subset = c(TRUE, FALSE)), "each of the 120 rows", class = "gpuroc_option_error")
  expect_error(auc("data.csv", label = "y", subset = 1:3), "not for a file")
})

test_that("messages are data, and leave names alone", {
  for (name in c("row 7", "--by", "data.csv")) {
    scores <- stats::setNames(list(-rows$x), name)
    warned <- tryCatch(auc(rows$y, scores), gpuroc_warning = identity)
    failed <- tryCatch(auc(c(0, 1, 1), stats::setNames(list(c("1", "2", "x")), name)), gpuroc_error = identity)
    told <- attr(quietly(auc(replace(rows$y, 5, NA), scores)), "messages")

    expect_equal(unclass(warned)[c("kind", "marker")], list(kind = "direction", marker = name))
    expect_match(conditionMessage(warned), sprintf("add lower_is_positive = \"%s\".", name), fixed = TRUE)
    expect_match(conditionMessage(failed), sprintf("The table, row 3, column '%s'", name), fixed = TRUE)
    expect_equal(c(failed$row, told$row[told$kind == "dropped_rows"]), c(3, 5))
  }
})

test_that("confint and tidy have the usual shapes", {
  skip_if_not_installed("generics")
  skip_if_not_installed("pROC")
  result <- auc(y ~ x + z, rows, method = "wald", level = c(0.9, 0.95))
  limits <- as.numeric(pROC::ci.auc(rows$y, rows$z, conf.level = 0.9, quiet = TRUE))

  expect_equal(confint(result, "z", level = 0.9), matrix(limits[-2], 1, dimnames = list("z", c("5 %", "95 %"))))
  expect_equal(colnames(confint(auc(y ~ x, rows, side = "lower"))), c("5 %", "100 %"))
  expect_error(confint(result, level = 0.8), "Give `level`")
  tidied <- generics::tidy(result)
  expect_equal(unlist(tidied[tidied$term == "z, 0.9", c("conf.low", "estimate", "conf.high")], use.names = FALSE), limits)
  expect_true(all(c("term", "std.error", "adj.p.value") %in% names(generics::tidy(compare(y ~ x + z, rows)))))
})

test_that("autoplot draws intervals and curves", {
  skip_if_not_installed("ggplot2")
  drawn <- function(result, layer) ggplot2::layer_data(ggplot2::autoplot(quietly(result)), layer)
  ranked <- rows$y[order(-rows$x)]

  expect_equal(drawn(auc(y ~ x + z, rows), 3)$x[1], area(rows))
  line <- drawn(curve(y ~ x, rows, resamples = 200), 3)
  expect_equal(abs(sum(diff(line$x) * (line$y[-1] + line$y[-nrow(line)]) / 2)), area(rows))
  steps <- drawn(precision(y ~ x, rows, points = TRUE), 1)
  expect_equal(sum(diff(steps$x) * steps$y[-1]), mean((cumsum(ranked) / 1:120)[ranked == 1]))
})

test_that("confint takes several levels, and a switch only a truth value", {
  ill <- rep(0:1, 30)
  result <- quietly(auc(ill, sin(1:60) + ill, level = c(0.8, 0.9, 0.95)))
  expect_equal(unname(confint(result, level = c(0.8, 0.95))[, "lower"]), result$lower[-2])
  expect_error(auc(ill, sin(1:60), shared_controls = "yes"), "TRUE or FALSE", class = "gpuroc_option_error")
})
