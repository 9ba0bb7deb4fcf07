set.seed(1)
people <- data.frame(ill = rep(0:1, each = 150))
people$old <- rnorm(300, people$ill)
people$new <- rgamma(300, 1 + people$ill)
study <- list(statistic = "auc", method = "wald", sizes = c(15, 25), runs = 20)
changed <- function(keys, ...) replace(keys, ...names(), list(...))
own <- changed(study, population = people, label = "ill", marker = "old")
area <- function(ill, score) as.numeric(pROC::auc(ill, score, direction = "<", levels = 0:1))
fields <- function(result) lapply(result, identity)

test_that("the replicates give the percentile limits", {
  resampled <- function(replicates) {
    scores <- list(`-old` = people$old, group = people$new)
    quietly(auc(people$ill, scores, method = "percentile", resamples = 999, replicates = replicates))
  }
  result <- resampled(TRUE)
  expect_equal(dim(result$replicates), c(999, 2))
  limits <- sapply(result$replicates[result$marker], quantile, c(0.025, 0.975))
  expect_equal(unname(limits), rbind(result$lower, result$upper))
  expect_identical(result[1, ]$replicates, result$replicates)

  file <- tempfile(fileext = ".csv")
  expect_null(resampled(file)$replicates)
  expect_equal(unname(read.csv(file)), unname(result$replicates))
  expect_identical(fields(resampled(FALSE)), fields(result))
})

test_that("each sample gives its run's estimate, and keeps every digit", {
  result <- quietly(simulate(own, per_run = TRUE, samples = TRUE))
  areas <- sapply(split(result$samples, ~run), function(run) area(run$label, run$marker_1))
  expect_equal(result$per_run$estimate, unname(areas))
  expect_equal(result$truth, area(people$ill, people$old))
  expect_equal(people$ill[match(result$samples$marker_1, people$old)], result$samples$label)
  expect_identical(unique(result$per_run$scenario), "1")

  # R's own reader misses the last digit of about one such number in twenty thousand.
  many <- data.frame(ill = 0:1, old = rnorm(50000))
  drawn <- quietly(simulate(changed(own, population = many), runs = 2000, samples = TRUE))$samples
  expect_equal(sum(drawn$marker_1 %in% many$old), 80000)
})

test_that("undefined and infinite cells keep their rows", {
  file <- tempfile()
  writeLines(c("a", "", "Inf", "1E-05", "-Inf", ""), file)
  expect_identical(read_export(file, TRUE), data.frame(a = c(NA, Inf, 1e-5, -Inf, NA)))
})

test_that("a list is the study that its file is", {
  text <- c(
    "statistic = 'auc'", "method = 'wald'", "sizes = [15, 25]", "runs = 20", "clip = false",
    "[[scenario]]", "name = '=\"a\", \\b'", "vary = { auc = [0.7, 0.9], case_variance = [4] }",
    "[[scenario]]", "name = 'NA'", "auc = 0.8", "sizes = [[10, 10], [20, 30]]"
  )
  scenarios <- list(
    list(name = "=\"a\", \\b", vary = list(auc = c(0.7, 0.9), case_variance = 4)),
    list(name = "NA", auc = 0.8, sizes = rbind(c(10, 10), c(20, 30)), floor = NULL)
  )
  result <- quietly(simulate(changed(study, scenario = scenarios, clip = FALSE), per_run = TRUE))
  expect_identical(fields(result), fields(quietly(simulate(text))))
  expect_equal(result$truth, c(0.7, 0.9, 0.8, 0.8))
  expect_setequal(result$per_run$scenario, result$scenario)
})

test_that("a population is a data frame or a path, and paths write files", {
  folder <- tempfile()
  dir.create(folder)
  before <- setwd(folder)
  on.exit(setwd(before))
  write.csv(people, "people.csv", row.names = FALSE)
  result <- quietly(simulate(changed(own, population = "people.csv"), per_run = "runs.csv", zip_plot = "zip.svg"))
  expect_equal(fields(result), fields(quietly(simulate(own))))
  expect_equal(nrow(read.csv("runs.csv")), 20)
  expect_match(readLines("zip.svg", warn = FALSE), "<svg", all = FALSE)

  planned <- function(population) quietly(plan(population = population, label = "ill", marker = "new", width = 0.3, runs = 200))
  expect_equal(fields(planned(people)), fields(planned("people.csv")))
  expect_equal(planned(people)$truth, area(people$ill, people$new))
})

test_that("each scenario may have its own data frame, with ratings and gaps", {
  grades <- cut(people$old, c(-9, 0, 1, 9), c("low", "mid", "high"), ordered_result = TRUE)
  rated <- data.frame(ill = people$ill == 1, old = grades, remark = c("a, \"b\"\nc", NA))
  gaps <- transform(people, old = replace(new, 1:9, NA))
  scenarios <- list(list(population = rated), list(population = gaps))
  result <- quietly(simulate(changed(own, population = NULL, scenario = scenarios)))
  expect_equal(result$truth, c(area(people$ill, as.integer(grades)), area(gaps$ill, gaps$old)))
})

test_that("TRUE reverses each scenario's markers", {
  scenarios <- list(list(), list(marker = "new"), list(lower_is_positive = FALSE))
  result <- quietly(simulate(changed(own, lower_is_positive = TRUE, scenario = scenarios)))
  expect_equal(result$truth, c(area(people$ill, -people$old), area(people$ill, -people$new), area(people$ill, people$old)))
  keys <- function(lower) toml_pairs(list(lower_is_positive = lower))
  expect_identical(keys(c(new = TRUE)), keys("new"))
  expect_identical(keys(c(old = FALSE, new = FALSE)), keys(FALSE))
})

test_that("a mistake is named, and no file is left behind", {
  quietly(simulate(own))
  before <- list.files(tempdir())
  quietly(simulate(own, per_run = TRUE, samples = TRUE))
  refused <- function(call, said) expect_error(call, said, class = "gpuroc_error")
  refused(simulate(changed(own, size = 3)), "^The study: 'size' is not a key")
  refused(simulate(changed(own, scenario = list(list(), list(level = 95)))), "^The study, scenario 2, level: ")
  refused(simulate(list("auc")), "by its name")
  refused(simulate(changed(own, scenario = "a")), "a list of those")
  refused(simulate(changed(own, vary = list(population = list(people)))), "a scenario of its own")
  refused(simulate(changed(own, level = c(0.9, NA))), "missing value")
  refused(simulate(changed(own, marker = "olf"), samples = TRUE), "olf")
  refused(simulate(own, per_run = 3), "TRUE or a path")
  refused(simulate(own, zip_plot = TRUE), "must be a path")
  refused(plan(pilot = people, population = people, label = "ill", width = 0.3), "not both")
  expect_equal(list.files(tempdir()), before)
})
