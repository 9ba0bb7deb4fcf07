# The program stays alive between calls. That must be as safe as a process for each call.

y <- rep(0:1, 100)
scores <- function(shift) sin(1:200 * shift) + y
area <- function(shift) mean(outer(scores(shift)[y == 1], scores(shift)[y == 0], ">"))
analysed <- function(shift) quietly(auc(y, scores(shift)))$estimate
child_id <- function() current_child()$process$get_pid()

eventually <- function(holds) {
  deadline <- Sys.time() + 60
  while (!holds() && Sys.time() < deadline) Sys.sleep(0.05)
  holds()
}

is_running <- function(id) {
  state <- suppressWarnings(system2("ps", c("-o", "stat=", "-p", id), stdout = TRUE))
  length(state) > 0 && !startsWith(trimws(state), "Z")
}

another_r <- function(script, ...) {
  processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", gsub("\n", "", script)), stdout = "|", ...)
}

# Another R, in the midst of a call that never ends. It prints its child's id, its progress, and then the next call's result.
busy_r <- function() {
  script <- "options(gpuroc.progress = TRUE); cat(gpuroc:::current_child()$process$get_pid(), '');
    tryCatch(gpuroc::auc(rep(0:1, 500), 1:1000, method = 'percentile', resamples = 1e9),
      interrupt = function(e) cat('stopped'), gpuroc_error = function(e) cat(conditionMessage(e)));
    cat('', suppressWarnings(gpuroc::auc(c(0, 0, 1, 1), c(1, 3, 2, 4)))$estimate)"
  r <- another_r(script)
  shown <- ""
  testthat::expect_true(eventually(function() grepl("\\[[#-]+\\] +\\d+%", shown <<- paste0(shown, r$read_output()))))
  list(r = r, child = as.integer(sub(" .*", "", shown)))
}

test_that("one child serves small and large calls, with the command's own bits", {
  first <- child_id()
  file <- tempfile(fileext = ".csv")
  for (times in c(1, 100)) {
    many <- sin(seq_len(200 * times)) + y
    writeLines(c("y,predictor", sprintf("%d,%.17g", y, many)), file)
    printed <- system2(find_program(), c("auc", file, "--label", "y", "--format", "json"), stdout = TRUE)
    fields <- c("estimate", "lower", "upper", "se")
    expect_identical(unlist(auc(rep(y, times), many)[fields]), unlist(jsonlite::parse_json(printed)$results[[1]][fields]))
    expect_error(auc(y, many[1:200], level = 95), class = "gpuroc_option_error")
  }
  expect_equal(child_id(), first)
})

test_that("starting it leaves R's random numbers alone", {
  set.seed(1)
  expected <- runif(1)
  set.seed(1)
  stop_child()
  analysed(1)
  expect_equal(runif(1), expected)
})

test_that("a changed environment or folder is honoured", {
  before <- setwd(tempdir())
  on.exit({
    setwd(before)
    Sys.unsetenv("DOTNET_PROCESSOR_COUNT")
  })
  write.csv(data.frame(y, x = scores(1)), "here.csv", row.names = FALSE)
  for (count in c(1, 3)) {
    Sys.setenv(DOTNET_PROCESSOR_COUNT = count)
    expect_equal(attr(auc("here.csv", label = "y"), "settings")$threads, count)
  }
})

test_that("the same call writes to the folder of the moment, and any variable is passed on as it is", {
  skip_on_os("windows")
  before <- getwd()
  on.exit({
    setwd(before)
    Sys.unsetenv("NOT_TEXT")
  })
  Sys.setenv(NOT_TEXT = rawToChar(as.raw(255)))
  for (folder in tempfile(c("a", "b"))) {
    dir.create(folder)
    setwd(folder)
    auc(y, scores(1), output = "result.csv")
    expect_equal(read.csv("result.csv")$estimate, area(1))
  }
  expect_equal(Sys.getenv(c(names(tuning), "PROCESSX_NOTIFY_OLD_SIGCHLD"), names = FALSE), c("", ""))
})

forks_have_children <- function(first) {
  script <- "y <- rep(0:1, 100); id <- function() gpuroc:::current_child()$process$get_pid();
    one <- function(shift) c(gpuroc::auc(y, sin(1:200 * shift) + y)$estimate, id());
    forked <- function(shifts) parallel::mclapply(shifts, one, mc.cores = 2);
    cat(sprintf('%.17g', unlist(c(forked(1:2), list(one(3)), forked(4:7), list(one(8))))))"
  r <- another_r(paste(first, script), stderr = "|")
  found <- matrix(scan(text = r$read_all_output(), quiet = TRUE), 2)

  # parallel complains there if it has waited in vain for its forks.
  testthat::expect_equal(r$read_all_error(), "")
  testthat::expect_equal(found[1, ], vapply(1:8, area, 0))
  testthat::expect_equal(which(found[2, ] == found[2, 3]), c(3, 8))
  testthat::expect_true(eventually(function() !any(vapply(as.integer(found[2, ]), is_running, NA))))
}

test_that("mclapply's forks have children of their own, whoever loaded processx", {
  skip_on_os("windows")
  forks_have_children("")
  forks_have_children("invisible(processx::run('true'));")
})

test_that("an interrupt stops the call, and the next one works", {
  skip_on_os("windows")
  busy <- busy_r()
  busy$r$interrupt()
  expect_match(busy$r$read_all_output(), "stopped 0.75$")
  expect_false(is_running(busy$child))
})

test_that("a killed child is reported and replaced", {
  skip_on_os("windows")
  busy <- busy_r()
  tools::pskill(busy$child, tools::SIGKILL)
  expect_match(busy$r$read_all_output(), "killed by signal 9.* 0.75$")
  current_child()$process$kill()
  expect_equal(analysed(1), area(1))
})

test_that("the child ends when R is killed", {
  skip_on_os("windows")
  busy <- busy_r()
  tools::pskill(busy$r$get_pid(), tools::SIGKILL)
  expect_true(eventually(function() !is_running(busy$child)))
})
