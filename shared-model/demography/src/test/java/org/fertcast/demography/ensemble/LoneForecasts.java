package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.numeric.Vectors;

/** Compares a forecast's paths and bands with a population's past and future. */
final class LoneForecasts {
    private static final int PATHS = 100;

    private LoneForecasts() {}

    /**
     * Returns the root mean square of the paths' yearly changes in the log TFR, from the year {@code first} ahead to
     * the year {@code last}, over that of the population's past changes.
     */
    static double changeRatio(Forecast forecast, Population past, int first, int last) {
        double[] logs = past.rates().years().stream()
                .mapToDouble(year -> Math.log(past.schedule(year).tfr()))
                .toArray();
        double ahead = forecast.paths(PATHS)
                .mapToDouble(path -> meanSquareChange(IntStream.rangeClosed(first - 1, last)
                        .mapToDouble(h -> h == 0 ? logs[logs.length - 1] : Math.log(Vectors.sum(path[h - 1])))
                        .toArray()))
                .average()
                .orElseThrow();
        return Math.sqrt(ahead / meanSquareChange(logs));
    }

    /** Returns the width of the TFR's 80% band some years ahead, in logs. */
    static double width(Forecast forecast, int horizon) {
        double[] band = forecast.bands(Measure.TFR).orElseThrow().at(forecast.origin() + horizon);
        return Math.log(band[Bands.COLUMNS.indexOf("hi80")] / band[Bands.COLUMNS.indexOf("lo80")]);
    }

    /** Counts, as 1 or 0, whether the 80% band of the TFR or of births held in each of the first ten observed years. */
    static void countHeld(Forecast forecast, Population actual, Measure measure, DoubleSummaryStatistics held) {
        Bands bands = forecast.bands(measure).orElseThrow();
        for (int year = forecast.origin() + 1; year <= Math.min(forecast.origin() + 10, actual.lastYear()); year++) {
            double value = measure == Measure.TFR
                    ? actual.schedule(year).tfr()
                    : Vectors.dot(
                            actual.schedule(year).rates(), actual.schedule(year).exposure());
            double[] band = bands.at(year);
            boolean inside =
                    band[Bands.COLUMNS.indexOf("lo80")] <= value && value <= band[Bands.COLUMNS.indexOf("hi80")];
            held.accept(inside ? 1 : 0);
        }
    }

    private static double meanSquareChange(double[] logs) {
        double[] changes =
                Vectors.difference(Arrays.copyOfRange(logs, 1, logs.length), Arrays.copyOf(logs, logs.length - 1));
        return Vectors.dot(changes, changes) / changes.length;
    }
}
