# Keeps the program running between calls, as a child that answers requests on its pipes.

# Each process has its own child here, under its id. A fork leaves its parent's alone.
children <- new.env()

# A pipe takes about this many bytes at once, and processx cannot wait until it takes more.
most_piped <- 100000

# With 4 MiB for new objects, small calls reuse memory that is in the cache.
tuning <- c(DOTNET_GCgen0size = "400000")

# The reply to a request. After an interrupt or a failure, what is left in the pipes would be taken for the next reply.
ask <- function(request, values = list()) {
  force(request)
  child <- current_child()
  file <- if (nchar(request, "bytes") + 8 * sum(lengths(values)) > most_piped) tempfile("gpuroc")
  reply <- NULL
  on.exit({
    if (is.null(reply) || !is.null(reply[["last"]])) stop_child()
    if (!is.null(file)) unlink(file)
  })
  send(child, if (is.null(file)) write_request(request, values, raw()) else left_in(file, request, values))
  reply <- receive(child)
  reply
}

left_in <- function(file, request, values) {
  connection <- file(file, "wb")
  on.exit(close(connection))
  write_request(request, values, connection)
  write_request(json_object(file = json_text(file)), list(), raw())
}

# If the child has died, the missing reply says so.
send <- function(child, bytes) {
  force(bytes)
  repeat {
    bytes <- tryCatch(child$process$write_input(bytes), error = function(error) raw())
    if (length(bytes) == 0) break
    Sys.sleep(0.001)
  }
}

receive <- function(child) {
  # The first time, jsonlite loads while the program starts.
  parsed <- jsonlite::parse_json
  pending <- character()
  repeat {
    processx::poll(list(child$output), 200L)
    read <- child$process$read_output()
    if (!nzchar(read) && !child$process$is_incomplete_output()) report_death(child)
    pending <- c(pending, read)
    if (!endsWith(read, "\n")) next
    for (line in strsplit(paste(pending, collapse = ""), "\n", fixed = TRUE)[[1]]) {
      reply <- parsed(line)
      if (!is.null(reply[["status"]])) {
        return(reply)
      }
      show_progress(reply[["progress"]])
    }
    pending <- character()
  }
}

show_progress <- function(bar) {
  if (!is.null(bar) && getOption("gpuroc.progress", interactive() || isatty(stderr()) || getOption("jupyter.in_kernel", FALSE))) {
    cat(bar, file = if (isatty(stderr())) stderr() else stdout())
    utils::flush.console()
  }
}

report_death <- function(child) {
  status <- child$process$wait(5000)$get_exit_status()
  cause <- if (isTRUE(status < 0)) "was killed by signal %d, perhaps for lack of memory" else "ended with the status %d"
  first <- sprintf(paste0("The gpuroc program ", cause, ". The next call starts it again."), abs(c(status, NA)[1]))
  fail(paste(c(first, readLines(child$errors, warn = FALSE)), collapse = "\n"))
}

own_id <- function() as.character(Sys.getpid())

# Asked for no names, R gives all the variables as they are. Splitting and sorting them would be a tenth of a small call.
surroundings <- function() {
  variables <- Sys.getenv(character())
  list(if (length(variables) > 0) variables else Sys.getenv(), Sys.umask())
}

# A child keeps the environment that it was started with, so it serves only while that is ours.
current_child <- function() {
  child <- children[[own_id()]]
  if (is.null(child) || !identical(child$surroundings, surroundings()) || !child$process$is_alive()) {
    stop_child()
    child <- start_child()
    child$surroundings <- surroundings()
    children[[own_id()]] <- child
  }
  child
}

start_child <- function() {
  # processx draws a name with sample(), which must not move the caller's random numbers.
  seed <- globalenv()[[".Random.seed"]]
  on.exit(restore_seed(seed))
  if (.Platform$OS.type == "unix") with_variables(c(PROCESSX_NOTIFY_OLD_SIGCHLD = "true"), load_processx())
  errors <- tempfile("gpuroc")
  process <- with_variables(tuning, processx::process$new(
    find_program(), "serve",
    stdin = "|", stdout = "|", stderr = errors, wd = tempdir(), encoding = "UTF-8", cleanup = FALSE, windows_hide_window = TRUE
  ))
  list(process = process, output = process$get_output_connection(), errors = errors)
}

# Sets those that the user has not, for the while. processx's own way fails if any variable is not valid text.
with_variables <- function(variables, work) {
  variables <- variables[is.na(Sys.getenv(names(variables), NA))]
  if (length(variables) > 0) do.call(Sys.setenv, as.list(variables))
  on.exit(Sys.unsetenv(names(variables)))
  work
}

# processx reads that variable as it loads. Without it, parallel never hears that its forks have ended, and waits when R ends.
load_processx <- function() {
  if (!isNamespaceLoaded("processx")) {
    return(loadNamespace("processx"))
  }

  # Under a second spelling of its path, the library stays as it is and reads the variable again. A known path would unload it.
  loaded <- vapply(getLoadedDLLs(), `[[`, "", "path")
  own <- loaded[names(loaded) == "processx"]
  if (length(own) == 1) dyn.load(file.path(dirname(own), ".", basename(own)))
}

restore_seed <- function(seed) {
  workspace <- globalenv()
  if (!is.null(seed)) {
    workspace[[".Random.seed"]] <- seed
  } else if (exists(".Random.seed", workspace)) {
    rm(".Random.seed", envir = workspace)
  }
}

# Closed pipes tell it to save any checkpoint and to end.
stop_child <- function(...) {
  child <- children[[own_id()]]
  if (!is.null(child)) {
    children[[own_id()]] <- NULL
    on.exit({
      child$process$kill()
      unlink(child$errors)
    })
    close(child$process$get_input_connection())
    close(child$output)
    child$process$wait(5000)
  }
}

.onLoad <- function(...) reg.finalizer(children, stop_child, onexit = TRUE)

.onUnload <- stop_child
