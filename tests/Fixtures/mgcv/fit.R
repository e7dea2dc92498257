# Makes the samples in this folder and fits them with mgcv. Run from here: Rscript fit.R
library(mgcv)
set.seed(1)
knots <- list(direction = c(0, 360), season = c(0, 360))
plain <- gam.control(scalePenalty = FALSE, epsilon = 1e-10)
wave <- function(x, peak) cos((x - peak) * pi / 180)
save <- function(table, name) write.csv(signif(table, 7), name, row.names = FALSE, quote = FALSE)

# Counts on quadratic cyclic splines with first-difference penalties of 3 and 5. te() divides each by 4, its largest eigenvalue.
rate <- expand.grid(direction = seq(10, 350, 20), season = seq(15, 345, 30))
rate$exposure <- round(runif(nrow(rate), 0.5, 2), 2)
rate$count <- rpois(nrow(rate), rate$exposure * exp(1 + wave(rate$direction, 300) * (1 + 0.5 * wave(rate$season, 0))))
fit <- gam(count ~ te(direction, season, bs = "cp", k = c(8, 6), m = list(c(1, 1), c(1, 1)), np = FALSE) + offset(log(exposure)),
           poisson, rate, knots = knots, sp = 4 * c(3, 5), control = plain)
rate$log_rate <- fit$linear.predictors - log(rate$exposure)
save(rate, "rate.csv")

# Gamma values on cubic cyclic splines with second-difference penalties of 6 for the log mean and 15 for the log shape.
bulk <- data.frame(direction = round(runif(400, 0, 360), 1))
shape <- exp(0.7 + 0.5 * wave(bulk$direction, 100))
bulk$value <- signif(rgamma(400, shape, shape / exp(0.6 * wave(bulk$direction, 300))), 5)
fit <- gam(list(value ~ s(direction, bs = "cp", k = 10, m = c(2, 2)), ~ s(direction, bs = "cp", k = 10, m = c(2, 2))),
           gammals(link = list("identity", "identity")), bulk, knots = knots[1], sp = c(6, 15), control = plain)
bulk$log_mean <- fit$linear.predictors[, 1]
bulk$log_shape <- -fit$linear.predictors[, 2]
save(bulk, "gamma.csv")
