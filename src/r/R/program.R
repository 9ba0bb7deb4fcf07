# Finds the program.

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
