package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/**
 * Compares observed monthly births with the band that an earlier forecast implied for them. A month's forecast is its
 * year's forecast births times the month's usual share, and its band adds the past variation around that share. Neither
 * uses data later than the forecast's own.
 */
public final class MonthlyBirths {
    public static final List<String> COLUMNS =
            List.of("population", "year", "month", "births", "point", "lo80", "hi80", "lo95", "hi95");

    /** The number of years, ending with the forecast's origin year, whose months begin the table of monthly births. */
    private static final int SHOWN = 2;

    /** The number of past years from which the seasonal pattern of births is estimated. */
    private static final int SEASON_YEARS = 8;

    /**
     * The standard deviation of a month's log births around the value expected from the year's total, when past months
     * are too few to estimate the seasonal pattern.
     */
    private static final double UNKNOWN_SEASON = 0.05;

    private static final double Z80 = 1.2816;
    private static final double Z95 = 1.96;

    private MonthlyBirths() {}

    /**
     * Returns a table of the observed births and the forecast births with their bands. It has one row for each month,
     * from the year before the origin to the year after the last observed month. A cell with no observation or no
     * forecast is empty.
     */
    public static Table table(Forecast earlier, TotalSeries totals) {
        OptionalInt lastYear = totals.totals().stream()
                .filter(total -> total.kind() == Total.Kind.BIRTHS && total.month() != Total.WHOLE_YEAR)
                .mapToInt(Total::year)
                .max();
        if (lastYear.isEmpty()) {
            return new Table(COLUMNS, Stream.empty());
        }

        YearMonth through = KnownYears.of(earlier).ownThrough().orElse(YearMonth.of(earlier.origin(), 12));
        double[][] seasons = seasons(totals.through(through), through.getYear());
        double[] season = seasons.length == 0 ? new double[12] : Vectors.mean(seasons);
        double stray = stray(seasons, season);
        Optional<Bands> births = earlier.bands(Measure.BIRTHS);
        List<Row> rows = new ArrayList<>();
        for (YearMonth month = YearMonth.of(earlier.origin() - SHOWN + 1, 1);
                month.getYear() <= lastYear.getAsInt() + 1;
                month = month.plusMonths(1)) {
            int year = month.getYear();
            double[] band = Vectors.filled(5, Double.NaN);
            if (month.isAfter(through)
                    && births.isPresent()
                    && births.get().years().contains(year)) {
                double share = StrictMath.exp(season[month.getMonthValue() - 1])
                        * month.lengthOfMonth()
                        / month.lengthOfYear();
                band = band(births.get().at(year), share, stray);
            }
            double observed = totals.find(year, month.getMonthValue(), Total.Kind.BIRTHS)
                    .map(Total::value)
                    .orElse(Double.NaN);
            rows.add(Row.of(
                    earlier.provenance().population(),
                    year,
                    month.getMonthValue(),
                    observed,
                    band[0],
                    band[1],
                    band[2],
                    band[3],
                    band[4]));
        }
        return new Table(COLUMNS, rows.stream());
    }

    /**
     * Returns the seasonal pattern of each recent complete year, as {@code [year][month - 1]}: the log of the month's
     * births per day divided by the year's births per day.
     */
    private static double[][] seasons(TotalSeries totals, int lastYear) {
        return IntStream.rangeClosed(lastYear - SEASON_YEARS, lastYear)
                .mapToObj(year -> TotalOfYear.months(totals, year, Total.Kind.BIRTHS))
                .filter(months -> months.size() == 12 && months.stream().allMatch(month -> month.value() > 0))
                .map(months -> {
                    double perDay = months.stream().mapToDouble(Total::value).sum()
                            / months.get(0).end().lengthOfYear();
                    return months.stream()
                            .mapToDouble(month ->
                                    StrictMath.log(month.value() / month.end().lengthOfMonth() / perDay))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /**
     * Returns the standard deviation of a month's log births around the mean seasonal pattern, including the error in
     * estimating that pattern.
     */
    private static double stray(double[][] seasons, double[] season) {
        int years = seasons.length;
        double squares = Arrays.stream(seasons)
                .map(year -> Vectors.difference(year, season))
                .mapToDouble(misses -> Vectors.dot(misses, misses))
                .sum();
        return years < 2 ? UNKNOWN_SEASON : Math.sqrt(squares / (12 * (years - 1)) * (1 + 1.0 / years));
    }

    /**
     * Returns a month's point forecast and its 80% and 95% limits. On the log scale, the yearly band's half-width and
     * the month's own variation add in quadrature. The month's variation is at least that of a Poisson count.
     */
    private static double[] band(double[] yearly, double share, double stray) {
        double point = yearly[0] * share;
        double deviation = Math.max(stray, 1 / Math.sqrt(point));
        double[] band = new double[5];
        band[0] = point;
        for (int i = 0; i < 2; i++) {
            int level = Bands.LEVELS.indexOf(i == 0 ? 80 : 95);
            double own = deviation * (i == 0 ? Z80 : Z95);
            band[1 + 2 * i] = point
                    / StrictMath.exp(Math.hypot(own, StrictMath.log(yearly[Bands.lowerColumn(level)] / yearly[0])));
            band[2 + 2 * i] = point
                    * StrictMath.exp(Math.hypot(own, StrictMath.log(yearly[Bands.upperColumn(level)] / yearly[0])));
        }
        return band;
    }
}
