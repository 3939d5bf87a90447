library(testthat)
library(weightedtau)

test_check("weightedtau")
