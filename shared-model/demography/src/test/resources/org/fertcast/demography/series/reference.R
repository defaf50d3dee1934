# Writes reference.csv: the answers of R's forecast package (8.20, R 4.2) on 500 series of HFD's asfrRR.txt of
# 2018-10-12, each one population's rates at one age up to one year. Only keys and answers are kept.
# Usage: Rscript reference.R asfrRR.txt > reference.csv
suppressMessages(library(forecast))
rates <- read.table(commandArgs(TRUE)[1], skip = 2, header = TRUE, na.strings = ".")
rates$Age <- as.integer(sub("[-+]", "", rates$Age))
keys <- rates[rates$Age %in% 15:49 & rates$Year >= ave(rates$Year, rates$Code, FUN = min) + 19, ]
set.seed(1)
keys <- keys[sample(nrow(keys), 500), ]
answers <- lapply(seq_len(nrow(keys)), function(i) {
  y <- with(rates, ASFR[Code == keys$Code[i] & Age == keys$Age[i] & Year <= keys$Year[i]])
  # Every tenth series loses two inner years, for ARIMA alone.
  gaps <- i %% 10 == 0
  a <- auto.arima(if (gaps) replace(y, c(7, length(y) - 5), NA) else y)
  e <- ets(y)
  additive <- ets(y, additive.only = TRUE)
  fa <- forecast(a, h = 10, level = 80)
  fe <- forecast(e, h = 10, level = 80)
  sd10 <- function(f) signif((f$upper[10] - f$mean[10]) / qnorm(0.9), 5)
  data.frame(
    population = keys$Code[i], age = keys$Age[i], origin = keys$Year[i], gaps = gaps,
    arima = gsub(",", " ", trimws(sub("non-zero ", "", sub(" with zero mean", "", as.character(a))))),
    arima_aicc = round(a$aicc, 3), arima_mean10 = signif(fa$mean[10], 5), arima_sd10 = sd10(fa),
    ets = gsub(",", " ", e$method),
    ets_aicc = round(e$aicc, 3), ets_mean10 = signif(fe$mean[10], 5), ets_sd10 = sd10(fe),
    additive_aicc = round(additive$aicc, 3))
})
write.csv(do.call(rbind, answers), row.names = FALSE, quote = FALSE)
