package org.fertcast.demography.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.table.TotalsTable;

/** The observed and forecast values of one summary measure, such as the TFR, with their formatting for the report. */
final class Quantity {
    private final Measure measure;
    private final NavigableMap<Integer, Double> observed = new TreeMap<>();
    private final Optional<Bands> bands;

    /** Gathers one measure's values. If the forecast is limited to some ages, the observations are limited likewise. */
    Quantity(Measure measure, Population population, Forecast forecast) {
        this.measure = measure;
        bands = forecast.bands(measure);
        Population same = forecast.provenance().specification().ages() == null
                ? population
                : Objects.requireNonNullElse(SingleAges.of(population).within(null, forecast.ages()), population);
        if (population.hasAges() || measure == Measure.TFR) {
            TotalsTable.of(Stream.of(same), Set.of(measure), null).rows().forEach(row -> {
                if (row.cells().get(2) instanceof Integer year && row.cells().get(3) instanceof Double value) {
                    observed.put(year, value);
                }
            });
        }
    }

    boolean isForecast() {
        return bands.isPresent();
    }

    /** Returns the years of the forecast values. It throws if the forecast lacks this measure. */
    Range years() {
        return bands.orElseThrow().years();
    }

    double observed(int year) {
        return observed.getOrDefault(year, Double.NaN);
    }

    double point(int year) {
        return forecast(year, "point");
    }

    /**
     * Returns a year's point forecast or a limit of its prediction interval, as named by {@code column} (such as
     * "point" or "lo80"), or NaN for a year outside the forecast.
     */
    double forecast(int year, String column) {
        return at(bands, year, column);
    }

    /** Returns another forecast's point forecast of this measure (such as the TFR), as a function of the year. */
    IntToDoubleFunction pointsOf(Forecast other) {
        Optional<Bands> others = other.bands(measure);
        return year -> at(others, year, "point");
    }

    /**
     * Formats a value for the report. Births are rounded to three significant digits, since a forecast is no more
     * exact.
     */
    String text(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        return (measure == Measure.BIRTHS
                        ? String.format(
                                Locale.ROOT,
                                "%,.0f",
                                new BigDecimal(value).round(new MathContext(3)).doubleValue() + 0.0)
                        : String.format(Locale.ROOT, measure == Measure.MAB ? "%.1f" : "%.2f", value))
                .replace('-', '−');
    }

    String observedText(int year) {
        return measure == Measure.BIRTHS && observed.containsKey(year)
                ? String.format(Locale.ROOT, "%,.0f", observed(year))
                : text(observed(year));
    }

    /**
     * Formats a change with its sign, which is omitted if the change rounds to zero. A change in births is rounded to
     * the third significant digit of {@code level}, the number of births.
     */
    String change(double value, double level) {
        double unit = Math.pow(10, Math.max(0, Math.floor(Math.log10(level)) - 2));
        String size = text(Math.abs(measure == Measure.BIRTHS ? Math.rint(value / unit) * unit : value));
        return size.matches("[0.]*") ? size : (value < 0 ? "−" : "+") + size;
    }

    /** Formats a year's 80% band, such as "1.40 to 2.00". */
    String band(int year) {
        String low = text(forecast(year, "lo80"));
        String high = text(forecast(year, "hi80"));
        return low.equals(high) ? low : low + " to " + high;
    }

    static double at(Optional<Bands> bands, int year, String column) {
        return bands.filter(all -> all.years().contains(year))
                .map(all -> all.at(year)[Bands.COLUMNS.indexOf(column)])
                .orElse(Double.NaN);
    }
}
