# Makes the files in this folder: Rscript make.R
set.seed(2015)
save <- function(table, name) write.csv(signif(table, 10), name, row.names = FALSE, quote = FALSE)

# Storm peaks with a seasonal cycle, and how many copies of each a resample holds.
count <- 600
season <- round(runif(count, 0, 360), 2)
hs <- round(2 + (1 + 0.5 * cos(season * pi / 180)) * rweibull(count, 1.3, 1.5), 4)
copies <- tabulate(sample(count, replace = TRUE), count)
save(data.frame(season, hs, copies), "storms.csv")

# Quantile regression on six periodic quadratic B-splines, with no penalty.
basis <- function(at) mgcv::cSplineDes(at, seq(0, 360, 60), ord = 3)
at <- seq(15, 345, 30)
fit <- function(tau, weights) c(basis(at) %*% coef(quantreg::rq(hs ~ basis(season) - 1, tau, weights = weights)))
once <- rep(1, count)
save(data.frame(season = at, q50 = fit(0.5, once), q70 = fit(0.7, once), q90 = fit(0.9, once), q70_resampled = fit(0.7, copies)), "quantreg.csv")

# Stationary generalised Pareto tails.
tail <- function(threshold, values) evd::fpot(values, threshold, control = list(reltol = 1e-14))$estimate
thresholds <- c(3, 3.5, 4.5)
save(data.frame(threshold = thresholds, t(sapply(thresholds, tail, hs)), resampled = t(sapply(thresholds, tail, rep(hs, copies)))), "evd.csv")

# The BCa interval of the variance of the first 40 peaks, a skewed and biased statistic.
few <- hs[1:40]
resampled <- boot::boot(few, function(values, rows) var(values[rows]), 999)
jackknife <- sapply(1:40, function(row) var(few[-row]))
ends <- boot::boot.ci(resampled, type = "bca", L = 39 * (mean(jackknife) - jackknife))$bca[4:5]
save(data.frame(variance = resampled$t), "boot-resamples.csv")
save(data.frame(lower = ends[1], upper = ends[2]), "boot-interval.csv")
