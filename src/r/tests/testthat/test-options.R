# The package against the command's own help, so that neither can gain a command or an option alone.

listed <- function(heading, ...) {
  page <- system2(find_program(), c(..., "--help"), stdout = TRUE)
  lines <- page[-seq_len(match(heading, page))]
  lines <- lines[cumsum(lines == "") == 0]
  unname(vapply(split(trimws(lines), cumsum(grepl("^  \\S", lines))), paste, "", collapse = " "))
}
commands <- sub(" .*", "", listed("Commands:"))

test_that("every command has a function, of the program's version", {
  expect_setequal(getNamespaceExports("gpuroc"), commands)
  expect_equal(system2(find_program(), "--version", stdout = TRUE), paste(utils::packageVersion("gpuroc")))
})

test_that("every option can be passed", {
  for (command in commands) {
    entries <- grep("^--", listed("Options:", command), value = TRUE)
    keys <- chartr("-", "_", sub("^--(\\S+).*", "\\1", entries))
    value <- sub("^--\\S+ (\\S*).*", "\\1", entries)
    is_switch <- value == ""
    is_repeated <- (grepl("repeat", entries, ignore.case = TRUE) & !grepl(",", value)) | keys == "label"

    expect_equal(keys[keys %in% switches], keys[is_switch])
    expect_equal(keys[keys %in% repeated], keys[is_repeated])
    expect_equal(keys[keys %in% paths], keys[grepl("^(FILE|DIR|FOLDER)", value)])
    expect_equal(keys[keys %in% columns], keys[value == "COL" & (!is_repeated | keys == "id")])

    # R would give an option to an argument whose name starts with it.
    own <- setdiff(names(formals(get(command))), "...")
    expect_false(any(outer(own, keys, startsWith)))
  }
})

test_that("values become words", {
  options <- list(
    level = c(0.9, 0.95), fpr = rbind(c(0, 0.1), c(0, 0.2)), missing = c(-9, 99), clip = FALSE, points = TRUE, seed = 1e6
  )
  expect_equal(
    paste(words_of(options), collapse = " "),
    "--level=0.9,0.95 --fpr=0,0.1 --fpr=0,0.2 --missing=-9 --missing=99 --clip=no --points --seed=1000000"
  )
})
