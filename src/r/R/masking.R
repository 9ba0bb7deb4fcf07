# Three functions hide functions of R's own, so they pass on every call that is not meant for them.

passed_on <- function(call, original, first) {
  options <- setdiff(intersect(call$given, names(call$frame)), first)
  eval(as.call(c(original, as.name(first), quote(...), sapply(options, as.name, simplify = FALSE))), call$frame)
}

# R's own function reads its first argument as an expression in x, so it gets the call as it was written.
passed_to_graphics <- function(call) {
  written <- sys.call(Position(function(frame) identical(frame, call$frame), sys.frames()))
  written[[1]] <- quote(graphics::curve)
  eval(written, call$caller)
}

# For the same reason, that argument is not evaluated here.
is_for_us <- function(call) {
  if (!"x" %in% call$given) {
    return(FALSE)
  }
  written <- substitute(x, call$frame)
  written <- if (is.name(written)) get0(paste(written), call$caller) else written
  identical(operator_of(written), "~") || NROW(call$frame$data) > 1 || is.language(call$frame$data) || "label" %in% call$given
}
