analysis <- function(command) {
  force(command)
  function(x, data = NULL, ...) {
    if (missing(x)) {
      refuse("The first argument is a formula, the classes, a data frame or a file. Give it without a name.")
    }
    analyse(command, x, data, options_in(..., .data = if (is.data.frame(x)) x else data, .caller = parent.frame()))
  }
}

auc <- analysis("auc")
compare <- analysis("compare")
multiclass <- analysis("multiclass")
pauc <- analysis("pauc")
precision <- analysis("precision")
readers <- analysis("readers")
report <- analysis("report")
sensitivity <- analysis("sensitivity")
specificity <- analysis("specificity")
threshold <- analysis("threshold")

plan <- function(...) {
  options <- list(...)
  pilot <- options[["pilot"]]
  if (!is.data.frame(pilot)) {
    return(run("plan", character(), options))
  }
  options[["pilot"]] <- NULL
  found <- gathered("plan", pilot, NULL, options)
  run("plan", paste0("--pilot=", data_file), found$options, found$table)
}

devices <- function(...) run("devices", character(), list(...))

submit <- function(command, sbatch = character(), ...) {
  printed <- program(c("submit", words_of(list(...)), sbatch, "--", command), in_r)
  writeLines(printed)
  invisible(printed)
}

# These three hide functions of R's own, so they pass on every call that is not meant for them.

curve <- function(x, data = NULL, ...) {
  if (!missing(x) && is_for_us(substitute(x), data, ...names(), parent.frame())) {
    return(analyse("curve", x, data, options_in(..., .data = if (is.data.frame(x)) x else data, .caller = parent.frame())))
  }
  call <- sys.call()
  call[[1]] <- quote(graphics::curve)
  eval.parent(call)
}

# The first argument is not evaluated, since for R's own curve() it is an expression in x.
is_for_us <- function(written, data, options, caller) {
  written <- if (is.name(written)) get0(paste(written), caller) else written
  identical(operator_of(written), "~") || NROW(data) > 1 || is.language(data) || "label" %in% options
}

merge <- function(x, ...) {
  if (is.character(x) && length(x) == 1 && dir.exists(x)) {
    run("merge", absolute(x), list(...))
  } else if (is.character(x) && all(nzchar(names_of(list(...)))) && !"y" %in% ...names()) {
    fail(sprintf("There is no folder '%s'.", x[1]))
  } else {
    base::merge(x, ...)
  }
}

simulate <- function(object, ...) {
  if (!is.character(object)) {
    stats::simulate(object, ...)
  } else if (length(object) > 1 || (grepl("=", object, fixed = TRUE) && !file.exists(object))) {
    run("simulate", "study.toml", list(...), study = object)
  } else {
    run("simulate", absolute(object), list(...))
  }
}
