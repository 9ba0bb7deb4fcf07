# The program's messages, in R's words and as R's conditions.

fail <- function(message, class = NULL, ...) stop(errorCondition(message, ..., class = c(class, "gpuroc_error")))

refuse <- function(...) fail(paste0(...), "gpuroc_option_error")

message_fields <- list(severity = "", kind = "", text = "", marker = "", group = "", row = 0L, option = "")

# If the program saw a subset, the rows are the caller's numbers for its own.
worded <- function(said, rows = NULL) {
  own_row <- function(row) if (is.null(rows)) row else rows[row]
  parts <- said[["parts"]]
  texts <- vapply(parts, part_text, "", own_row)
  has_value <- vapply(parts, function(part) !is.null(part[["value"]]), NA)
  texts[texts == " " & c(FALSE, has_value[-length(parts)]) & c(has_value[-1], FALSE)] <- ", "
  said[["text"]] <- paste(texts, collapse = "")
  if (!is.null(said[["row"]])) said[["row"]] <- own_row(said[["row"]])
  said[names(said) != "parts"]
}

part_text <- function(part, own_row) {
  option <- part[["option"]]
  if (!is.null(part[["row"]])) {
    sprintf("%d", own_row(part[["row"]]))
  } else if (is.null(option)) {
    part[["text"]]
  } else if (!is.null(part[["value"]])) {
    paste(option, "=", json_text(part[["value"]]))
  } else {
    sprintf(if (option %in% switches) "%s = TRUE" else "`%s`", option)
  }
}

# Notes become messages, and warnings and errors R's own. Each condition has the fields of its message.
told <- function(reply, rows = NULL) {
  for (said in lapply(reply[["said"]], worded, rows)) {
    as_condition <- function(text, ...) structure(c(list(message = text, call = NULL), said), class = c(..., "condition"))
    if (said$severity == "error") {
      stop(as_condition(said$text, if (reply[["status"]] == 2) "gpuroc_option_error", "gpuroc_error", "error"))
    } else if (said$severity == "warning") {
      warning(as_condition(said$text, "gpuroc_warning", "warning"))
    } else if (said$kind != "settings") {
      message(as_condition(paste0(said$text, "\n"), "gpuroc_note", "simpleMessage", "message"))
    }
  }
  if (reply[["status"]] != 0) fail("Interrupted.")
  reply
}

messages_frame <- function(messages) {
  column <- function(like, key) vapply(messages, function(said) if (is.null(said[[key]])) like[NA] else said[[key]], like)
  as_frame(if (length(messages) == 0) lapply(message_fields, `[`, 0) else Map(column, message_fields, names(message_fields)))
}
