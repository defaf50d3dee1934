package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.joint.FirstYears;

/**
 * The evidence of one forecast, weighed.
 *
 * @param parameters what {@link FirstYears#applyTo} takes; empty if nothing could be used
 */
@Internal
public record EvidenceFit(Parameters parameters, KnownYears known, List<String> notes, List<String> warnings) {
    /** A yearly change in log TFR beyond these, and beyond as many standard deviations, is queried or left out. */
    private static final double DOUBTFUL = 0.12;

    private static final double ABSURD = 0.4;
    private static final double DEVIATIONS = 4;

    /** {@code seen} has all the ages up to the origin, whichever the history has. */
    public static EvidenceFit of(
            GaussianRates rates, History history, Population seen, LaterData later, Generations generations) {
        int origin = later.origin();
        double start = Indicators.tfr(history.rates().row(origin));
        Optional<FirstYears> prior = start > 0 ? FirstYears.of(rates, later.years()) : Optional.empty();
        if (prior.isEmpty()) {
            return new EvidenceFit(
                    Parameters.NONE,
                    KnownYears.NONE,
                    List.of(),
                    List.of("The later data were not used, because the forecast has no births or no spread to move."));
        }
        FirstYears years = prior.get();
        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        if (!later.others().isEmpty()) {
            OthersSurprises shocks = new OthersSurprises(
                    TfrSeries.of(seen.code(), seen, TotalSeries.EMPTY, origin, origin), later.others(), origin);
            List<OthersSurprises.Shock> byYear = IntStream.rangeClosed(1, later.years())
                    .mapToObj(h -> shocks.in(origin + h))
                    .toList();
            years.foresee(
                    byYear.stream().mapToDouble(OthersSurprises.Shock::shift).toArray(),
                    byYear.stream()
                            .mapToDouble(OthersSurprises.Shock::varianceExplained)
                            .toArray());
            notes.add("It uses the later years of " + later.others().size()
                    + (later.others().size() == 1 ? " other population, up to " : " other populations, up to ")
                    + later.others().stream()
                            .mapToInt(TfrSeries::lastYear)
                            .max()
                            .orElseThrow() + ".");
        }
        TotalSeries totals = IncompleteMonths.dropped(later.totals(), origin, warnings::add);
        TfrFromTotals own = new TfrFromTotals(history, atAllAges(seen, origin), totals, generations);
        List<Integer> estimated = new ArrayList<>();
        List<Integer> partial = new ArrayList<>();
        for (int year : totals.totals().stream()
                .mapToInt(Total::year)
                .filter(y -> y > origin)
                .distinct()
                .toArray()) {
            Optional<TfrMeasurement> found = own.measure(year - origin, h -> estimated.contains(origin + h));
            if (found.isEmpty()) {
                warnings.add("The totals of " + year + " were not used: they are zero, or no earlier births of the same"
                        + " territory are known to compare them with.");
            } else if (observe(years, found.get(), StrictMath.log(start), year, warnings)) {
                (found.get().whole() ? estimated : partial).add(year);
            }
        }
        Optional<YearMonth> used = Stream.concat(estimated.stream(), partial.stream())
                .reduce(Math::max)
                .flatMap(year -> totals.through(YearMonth.of(year, 12)).end());
        used.ifPresent(month -> notes.add(0, describe(month, estimated, partial)));
        return new EvidenceFit(
                years.parameters(), new KnownYears(used.or(later::othersThrough), estimated, partial), notes, warnings);
    }

    /** A year's schedule at all the ages from its first known rate to its last. */
    public static Schedule atAllAges(Population seen, int year) {
        return Objects.requireNonNull(seen.within(new Range(year, year), null)).schedule(year);
    }

    private static boolean observe(
            FirstYears years, TfrMeasurement measurement, double start, int year, List<String> warnings) {
        double value = measurement.growth() + (measurement.from() == 0 ? start : 0);
        double surprise = value - years.expected(measurement.from(), measurement.to());
        double deviation = Math.sqrt(years.variance(measurement.from(), measurement.to()) + measurement.variance());
        String size = String.format(
                Locale.ROOT,
                "The totals of %d imply a TFR %.0f%% %s than expected",
                year,
                Math.abs(100 * StrictMath.expm1(surprise)),
                surprise < 0 ? "lower" : "higher");
        if (!(Math.abs(surprise) <= Math.max(ABSURD, DEVIATIONS * deviation))) {
            warnings.add(size + ", and were not used. Check their unit, and that the year is whole.");
            return false;
        }
        if (Math.abs(surprise) > Math.max(DOUBTFUL, DEVIATIONS * deviation)) {
            warnings.add(size + ". They were used: check that they are complete, and for the same territory.");
        }
        years.observe(measurement.from(), measurement.to(), value, measurement.variance());
        return true;
    }

    private static String describe(YearMonth through, List<Integer> estimated, List<Integer> partial) {
        return "Data through " + through + "."
                + (estimated.isEmpty() ? "" : " Estimated from totals: " + listed(estimated) + ".")
                + (partial.isEmpty() ? "" : " Known in part: " + listed(partial) + ".");
    }

    private static String listed(List<Integer> years) {
        Range span = new Range(years.get(0), years.get(years.size() - 1));
        return span.size() == years.size()
                ? span.toString()
                : years.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
