# Fits an autoregression with R's ar(). Prints the seconds that the fit took, then its coefficients.
#
# Rscript fit.R FILE ORDER burg|yule-walker, where FILE holds raw doubles.
arguments <- commandArgs(trailingOnly = TRUE)
series <- readBin(arguments[1], "double", file.size(arguments[1]) / 8)
order <- as.integer(arguments[2])

# ar() also builds its residuals from a matrix of length × order, which is 8 GB here. So this times only the compiled
# routines that it calls for the coefficients, which favours R.
burg <- function() {
  all_orders <- .Call(stats:::C_Burg, series - mean(series), order)[[1]]
  matrix(all_orders, order, order)[order, ]
}
yule_walker <- function() {
  covariance <- drop(acf(series, lag.max = order, type = "covariance", plot = FALSE)$acf)
  solve(toeplitz(covariance[1:order]), covariance[-1])
}

seconds <- system.time(coefficients <- if (arguments[3] == "burg") burg() else yule_walker())[["elapsed"]]
cat(sprintf("%.17g", c(seconds, coefficients)))
