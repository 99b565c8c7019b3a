# Prints the seconds of one task. Arguments: the task's name, then files of raw doubles.
arguments <- commandArgs(trailingOnly = TRUE)
columns <- lapply(arguments[-1], function(path) readBin(path, "double", file.size(path) / 8))

# The median regression of the first column on the others. It is quick, so it is timed several times.
quantile_task <- function(method) function() {
  loadNamespace("quantreg")
  x <- cbind(1, do.call(cbind, columns[-1]))
  if (method == "sfn") x <- SparseM::as.matrix.csr(x)
  structure(function() quantreg::rq.fit(x, columns[[1]], tau = 0.5, method = method), repeats = 7)
}

# Each task prepares its input and returns the call to time.
tasks <- list(
  "coin-kruskal-wallis" = function() {
    loadNamespace("coin")
    data <- data.frame(value = unlist(columns), group = factor(rep(seq_along(columns), lengths(columns))))
    call <- function() coin::pvalue(coin::kruskal_test(value ~ group, data, distribution = coin::approximate(nresample = 100000)))
    call() # The first call loads methods, which would outweigh the work.
    call
  },
  "coin-maxstat" = function() {
    loadNamespace("coin")
    call <- function(y) coin::pvalue(coin::maxstat_test(r ~ x, data.frame(r = rank(y), x = seq_along(y))))
    call(1:20) # The first call loads methods.
    function() call(columns[[1]])
  },
  "exact-rank-sum" = function() function() wilcox.test(columns[[1]], columns[[2]], exact = TRUE),
  "kendall" = function() {
    loadNamespace("pcaPP")
    structure(function() pcaPP::cor.fk(columns[[1]], columns[[2]]), repeats = 5)
  },
  "shift" = function() function() wilcox.test(columns[[1]], columns[[2]], conf.int = TRUE),
  "coin-rank-sum" = function() {
    loadNamespace("coin")
    data <- data.frame(value = unlist(columns), sample = factor(rep(1:2, lengths(columns))))
    function() coin::pvalue(coin::wilcox_test(value ~ sample, data, distribution = "exact"))
  },
  "kolmogorov-smirnov" = function() structure(function() ks.test(columns[[1]], columns[[2]], exact = TRUE), repeats = 7),
  # The columns are the values and the clusters of each sample.
  "survey-rank-sum" = function() {
    loadNamespace("survey")
    sample <- factor(rep(1:2, lengths(columns[c(1, 3)])))
    data <- data.frame(value = c(columns[[1]], columns[[3]]), cluster = c(columns[[2]], columns[[4]]), sample, weight = 1)
    structure(function() survey::svyranktest(value ~ sample, survey::svydesign(~cluster, weights = ~weight, data = data)), repeats = 3)
  },
  # The columns are the times, whether each was observed, the groups and the strata.
  "log-rank" = function() {
    library(survival)
    data <- data.frame(time = columns[[1]], observed = columns[[2]], group = factor(columns[[3]]), stratum = factor(columns[[4]]))
    model <- if (nlevels(data$stratum) > 1) Surv(time, observed) ~ group + strata(stratum) else Surv(time, observed) ~ group
    structure(function() survdiff(model, data), repeats = 3)
  },
  "delong" = function() {
    loadNamespace("pROC")
    curve <- function(scores) pROC::roc(columns[[3]], scores, direction = "<", levels = c(0, 1))
    structure(function() pROC::roc.test(curve(columns[[1]]), curve(columns[[2]]), method = "delong", paired = TRUE), repeats = 3)
  },
  "quantile-pfn" = quantile_task("pfn"),
  "quantile-fn" = quantile_task("fn"),
  "quantile-sfn" = quantile_task("sfn"),
  "quantile-many" = function() {
    loadNamespace("quantreg")
    x <- cbind(1, do.call(cbind, columns[-1]))
    structure(function() for (tau in 1:19 / 20) quantreg::rq.fit(x, columns[[1]], tau = tau, method = "pfn"), repeats = 3)
  },
  "quantile-intervals" = function() {
    loadNamespace("quantreg")
    x <- cbind(1, do.call(cbind, columns[-1]))
    structure(function() quantreg::rq.fit.br(x, columns[[1]], alpha = 0.05, ci = TRUE), repeats = 3)
  },
  # The columns are y, the tested column, and the nuisance.
  "rank-score" = function() {
    loadNamespace("quantreg")
    nuisance <- cbind(1, do.call(cbind, columns[-(1:2)]))
    function() quantreg::rq.test.rank(nuisance, cbind(columns[[2]]), columns[[1]], score = "wilcoxon", pvalue = "chisq")
  }
)

call <- tasks[[arguments[1]]]()
seconds <- function() {
  gc()
  start <- Sys.time()
  suppressWarnings(call())
  as.numeric(Sys.time() - start, units = "secs")
}
cat(median(replicate(max(1, attr(call, "repeats")), seconds())), "\n")
