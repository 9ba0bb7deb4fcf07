# What each kind of command does with its call, which the generated function passes on as call_of() makes it.

table_name <- "the table"

run_data <- function(call) {
  if (call$command == "curve" && !is_for_us(call)) {
    return(passed_to_graphics(call))
  }
  if (!"x" %in% call$given) {
    refuse("The first argument is a formula, the classes, a data frame or a file. Give it without a name.")
  }
  own <- call$frame
  is_piped <- inherits(own$data, "formula") && !inherits(own$x, "formula")
  if (is_piped) analyse(call, own$data, own$x) else analyse(call, own$x, own$data)
}

analyse <- function(call, x, data) {
  frame <- if (is.data.frame(x)) x else data
  options <- options_of(call, c("x", "data", "subset"), frame)
  rows <- subset_of(call, frame)
  if (is.character(x) && is.null(data)) {
    if (!is.null(rows)) refuse("`subset` is for data in memory, and not for a file.")
    return(run(call$command, absolute(x), with_direction(options, options[["marker"]])))
  }
  found <- gathered(call$command %in% of_classes, x, data, options)
  if (!is.null(rows)) {
    rows <- numbers_of(rows, length(found$table[[1]]))
    found$table <- lapply(found$table, `[`, rows)
  }
  run(call$command, table_name, found$options, found$table, rows)
}

run_pilot <- function(call) {
  given <- Filter(Negate(is.null), mget(frames, call$frame))
  if (length(given) > 1) refuse("Give `pilot` or `population`, but not both.")
  if (length(given) == 0 || !is.data.frame(given[[1]])) {
    return(run(call$command, character(), options_of(call)))
  }
  found <- gathered(FALSE, given[[1]], NULL, options_of(call, frames, given[[1]]))
  run(call$command, paste0("--", names(given), "=", table_name), found$options, found$table)
}

run_study <- function(call) {
  study <- call$frame$object
  if (is_bare_list(study)) {
    folder <- tempfile("gpuroc")
    dir.create(folder)
    on.exit(unlink(folder, recursive = TRUE))
    run(call$command, "-", options_of(call, "object"), input = toml_of(study, folder), wrote_input = TRUE)
  } else if (!is.character(study)) {
    passed_on(call, quote(stats::simulate), "object")
  } else if (length(study) > 1 || (grepl("=", study, fixed = TRUE) && !file.exists(study))) {
    run(call$command, "-", options_of(call, "object"), input = paste(study, collapse = "\n"))
  } else {
    run(call$command, absolute(study), options_of(call, "object"))
  }
}

run_merge <- function(call) {
  folder <- call$frame$x
  if (is.character(folder) && length(folder) == 1 && dir.exists(folder)) {
    run(call$command, absolute(folder), options_of(call, "x"))
  } else if (is.character(folder) && all(nzchar(call$given)) && !"y" %in% call$given) {
    fail(sprintf("There is no folder '%s'.", folder[1]))
  } else {
    passed_on(call, quote(base::merge), "x")
  }
}

run_devices <- function(call) run(call$command, character(), options_of(call))

run_submit <- function(call) {
  words <- c(call$command, words_of(options_of(call, c("command", "sbatch"))), call$frame$sbatch, "--", call$frame$command)
  reply <- told(ask(json_object(words = json_texts(words), folder = json_text(getwd()))))
  printed <- unlist(strsplit(as.character(reply[["printed"]]), "\n", fixed = TRUE))
  writeLines(printed)
  invisible(printed)
}

# The rows are the caller's numbers of those in the table, if it is a subset. An input may name files in the current folder.
run <- function(command, arguments, options, table = NULL, rows = NULL, input = NULL, wrote_input = FALSE) {
  packed <- lapply(table, pack)
  files <- export_files(options)
  if (length(files) > 0) on.exit(unlink(unlist(files)))
  words <- remembered(
    "words", list(command, arguments, options, files, getwd()),
    json_texts(c(command, arguments, words_of(redirected(options, files))))
  )
  request <- json_object(
    words = words,
    input = if (!is.null(input)) json_text(input), folder = if (!is.null(input)) json_text(getwd()),
    wrote_input = if (wrote_input) "true",
    columns = if (!is.null(table)) described(packed), rows = if (!is.null(table)) sprintf("%d", length(table[[1]]))
  )
  result <- as_result(told(ask(request, lapply(packed, `[[`, "values")), rows)[["document"]], rows)
  if (length(files) > 0) with_exports(result, files) else result
}
