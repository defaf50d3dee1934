package org.fertcast.demography.series;

/** The test of level stationarity of Kwiatkowski, Phillips, Schmidt and Shin (1992), at 5%. */
final class Kpss {
    private static final double CRITICAL = 0.463;
    private static final int MOST_DIFFERENCES = 2;

    private Kpss() {}

    /** Returns how often a series with no missing values must be differenced to pass the test, but at most 2. */
    static int differences(double[] series) {
        int d = 0;
        double[] rest = series;
        while (d < MOST_DIFFERENCES && !Span.isConstant(rest) && statistic(rest) > CRITICAL) {
            rest = Span.differences(rest, 1);
            d++;
        }
        return d;
    }

    /** Returns the KPSS statistic. Its long-run variance uses Bartlett weights over floor(3 sqrt(n) / 13) lags. */
    static double statistic(double[] series) {
        int n = series.length;
        int lags = (int) (3 * Math.sqrt(n) / 13);
        double mean = Span.mean(series);
        double partial = 0;
        double squares = 0;
        double longRun = 0;
        for (int t = 0; t < n; t++) {
            double centred = series[t] - mean;
            partial += centred;
            squares += partial * partial;
            longRun += centred * centred;
            for (int lag = 1; lag <= Math.min(lags, t); lag++) {
                longRun += 2 * (1 - lag / (lags + 1.0)) * centred * (series[t - lag] - mean);
            }
        }
        return squares / (n * longRun);
    }
}
