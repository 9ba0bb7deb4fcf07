# Finds the program, runs it, and reads what it wrote.

fail <- function(message, class = NULL) stop(errorCondition(message, class = c(class, "gpuroc_error")))

refuse <- function(...) fail(paste0(...), "gpuroc_option_error")

find_program <- function() {
  carried <- system.file("program", if (.Platform$OS.type == "windows") "gpuroc.exe" else "gpuroc", package = "gpuroc")
  wanted <- Find(nzchar, c(carried, path.expand(Sys.getenv("GPUROC")), "gpuroc"))
  found <- if (utils::file_test("-f", wanted) && wanted != "gpuroc") wanted else Sys.which(wanted)
  if (!nzchar(found)) {
    fail(paste0(
      "The program '", wanted, "' was not found. Install the package for this system, which carries it, ",
      "or give its path in the environment variable GPUROC."
    ))
  }
  absolute(unname(found))
}

read_lines <- function(path) if (file.exists(path)) readLines(path, encoding = "UTF-8", warn = FALSE)

# Returns the lines that the program printed. Its notes become messages, and its warnings and errors R's.
program <- function(words, reword, folder = ".") {
  command <- find_program()
  files <- tempfile(c("output", "errors"))
  force(words)
  before <- setwd(folder)
  on.exit({
    setwd(before)
    unlink(files)
  })
  status <- suppressWarnings(system2(command, shQuote(words), stdout = files[1], stderr = files[2]))
  lines <- read_lines(files[2])
  said <- vapply(split(lines, cumsum(grepl("^(note|warning|error): ", lines))), paste, "", collapse = "\n")
  texts <- reword(sub("^(note|warning|error): ", "", said))
  for (text in texts[startsWith(said, "note") & !startsWith(texts, "Settings: ")]) message(text)
  for (text in texts[startsWith(said, "warning")]) warning(warningCondition(text, class = "gpuroc_warning"))
  if (status != 0) {
    reasons <- c(texts[!grepl("^(note|warning): ", said)], if (status == 130) "Interrupted.", paste("Exit status", status))
    fail(reasons[[1]], if (status == 2) "gpuroc_option_error")
  }
  read_lines(files[1])
}

# Spells options as arguments, and counts the rows of a data frame without its header.
in_r <- function(texts, from_memory = FALSE) {
  texts <- sub("listed by --format json", "in attr(result, \"warnings\")", texts, fixed = TRUE)
  texts <- sub(" See gpuroc \\w+ --help\\.", "", texts)
  texts <- gsub("(--[a-z-]+) (\\d+) (?=--)", "\\1 = \"\\2\", ", texts, perl = TRUE)
  texts <- gsub("(Use|add|\",) (--[a-z-]+) '?([^' ]+?)'?\\.( |$)", "\\1 \\2 = \"\\3\".\\4", texts, perl = TRUE)
  flags <- gregexpr("(?<![\\w'-])--[a-z]([a-z.-]*[a-z])?", texts, perl = TRUE)
  as_argument <- function(flag) sprintf("`%s`", chartr("-", "_", substring(flag, 3)))
  regmatches(texts, flags) <- lapply(regmatches(texts, flags), as_argument)
  texts <- gsub(sprintf("add `(%s)`", paste(switches, collapse = "|")), "add \\1 = TRUE", texts)
  texts <- gsub("`(\\w+)` = ", "\\1 = ", texts)
  if (from_memory) {
    texts <- sub(" These names are from row .*", "", texts)
    rows <- gregexpr("\\b(rows?|rows \\d+ and) \\K\\d+", texts, perl = TRUE)
    regmatches(texts, rows) <- lapply(regmatches(texts, rows), function(number) sprintf("%d", as.integer(number) - 1L))
    texts <- gsub(data_file, "the table", sub(paste0("^", data_file), "The table", texts), fixed = TRUE)
  }
  unname(texts)
}

run <- function(command, arguments, options, table = NULL, study = NULL) {
  folder <- tempfile("gpuroc")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  if (!is.null(table)) {
    write_table(table, file.path(folder, data_file))
    options <- c(options, dialect[setdiff(names(dialect), names(options))])
  }
  if (!is.null(study)) {
    writeLines(enc2utf8(study), file.path(folder, arguments), useBytes = TRUE)
  }
  reword <- function(texts) in_r(texts, !is.null(table))
  program(c(command, arguments, words_of(options), "--also=result.json"), reword, folder)
  as_result(read_document(file.path(folder, "result.json")), reword)
}
