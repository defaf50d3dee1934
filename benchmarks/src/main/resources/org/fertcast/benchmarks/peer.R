# Reads one series a line, and prints the CPU seconds that auto.arima and ets take for it, each with its fit's AICc.
suppressMessages(library(forecast))
series <- lapply(strsplit(readLines(commandArgs(TRUE)[1]), " "), as.numeric)
invisible(list(auto.arima(series[[1]]), ets(series[[1]])))
cpu <- function(work) sum(system.time(work, gcFirst = FALSE)[1:2])
for (y in series) {
  arima_time <- cpu(a <- auto.arima(y))
  ets_time <- cpu(e <- ets(y))
  cat(arima_time, a$aicc, ets_time, e$aicc, "\n")
}
