quietly <- function(result) suppressMessages(suppressWarnings(result))
