# A loop asks the same again and again, so some functions keep their last answer.

last_answers <- new.env()

# The answer is evaluated only if what it depends on has changed.
remembered <- function(name, depends_on, answer) {
  if (!identical(last_answers[[name]]$depends_on, depends_on)) {
    last_answers[[name]] <- list(depends_on = depends_on, answer = answer)
  }
  last_answers[[name]]$answer
}
