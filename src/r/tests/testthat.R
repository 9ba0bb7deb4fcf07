testthat::test_check("gpuroc")
