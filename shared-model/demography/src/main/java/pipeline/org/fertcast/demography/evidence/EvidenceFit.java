package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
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
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/**
 * The result of conditioning one forecast on data from after its origin year, such as monthly births.
 *
 * @param parameters the revision of the first years' TFR, as {@link FirstYears#applyTo} takes it; empty if those data
 *     cannot move the forecast
 */
@Internal
public record EvidenceFit(Parameters parameters, KnownYears known, List<Notice> notices) {
    /**
     * A reported total of births or a reported TFR gets a warning if the log TFR that it implies lies further than this
     * from the forecast, and also more than {@link #DEVIATIONS} standard deviations away.
     */
    private static final double DOUBTFUL = 0.12;

    /**
     * A reported total of births or a reported TFR is left out if the log TFR that it implies lies further than this
     * from the forecast, and also more than {@link #DEVIATIONS} standard deviations away.
     */
    private static final double ABSURD = 0.4;

    private static final double DEVIATIONS = 4;

    /**
     * Conditions the first years of a forecast on data from after its origin, such as monthly births. {@code seen} is
     * the population up to the origin at all its ages, even if the history that was fitted has only some of them.
     */
    public static EvidenceFit of(
            GaussianRates rates, History history, Population seen, LaterData later, Generations generations) {
        int origin = later.origin();
        double start = Indicators.tfr(history.rates().row(origin));
        Optional<FirstYears> prior = start > 0 ? FirstYears.of(rates, later.years()) : Optional.empty();
        if (prior.isEmpty()) {
            return new EvidenceFit(
                    Parameters.NONE, KnownYears.NONE, List.of(ForecastNotice.EVIDENCE_CANNOT_MOVE.with()));
        }
        FirstYears years = prior.get();
        List<Notice> notices = new ArrayList<>();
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
            int last =
                    later.others().stream().mapToInt(TfrSeries::lastYear).max().orElseThrow();
            notices.add(
                    later.others().size() == 1
                            ? ForecastNotice.OTHER_POPULATION_USED.with(last)
                            : ForecastNotice.OTHER_POPULATIONS_USED.with(
                                    later.others().size(), last));
        }
        TotalSeries totals = IncompleteMonths.dropped(later.totals(), origin, notices::add);
        TfrFromTotals own = new TfrFromTotals(history, atAllAges(seen, origin), totals, generations);
        double logStart = StrictMath.log(start);
        List<Integer> estimated = new ArrayList<>();
        List<Integer> partial = new ArrayList<>();
        for (int year : totals.totals().stream()
                .mapToInt(Total::year)
                .filter(y -> y > origin)
                .distinct()
                .toArray()) {
            int h = year - origin;
            IntPredicate measured = earlier -> estimated.contains(origin + earlier);
            Optional<PublishedTfr> published = own.published(h, measured);
            Optional<TfrMeasurement> found =
                    published.map(PublishedTfr::measurement).or(() -> own.withoutPublished(h, measured));
            if (found.isEmpty()) {
                notices.add(ForecastNotice.TOTALS_NOT_COMPARABLE.with(year));
            } else if (isCredible(years, found.get(), logStart, year, notices)) {
                observe(years, found.get(), published, logStart);
                published.flatMap(tfr -> tfr.notice(year)).ifPresent(notices::add);
                (found.get().whole() ? estimated : partial).add(year);
            }
        }
        List<Integer> summed = estimated.stream()
                .filter(year -> totals.find(year, Total.WHOLE_YEAR, Total.Kind.BIRTHS)
                        .filter(Total::summed)
                        .isPresent())
                .toList();
        if (!summed.isEmpty()) {
            notices.add(ForecastNotice.BIRTHS_WITHOUT_WOMEN_USED.with(listed(summed)));
        }
        Optional<YearMonth> used = Stream.concat(estimated.stream(), partial.stream())
                .reduce(Math::max)
                .flatMap(year -> totals.endThrough(YearMonth.of(year, 12)));
        used.ifPresent(month -> notices.add(0, describe(month, estimated, partial)));
        return new EvidenceFit(
                years.parameters(), new KnownYears(used.or(later::othersThrough), estimated, partial), notices);
    }

    /** A year's schedule at all the ages from its first known rate to its last. */
    public static Schedule atAllAges(Population seen, int year) {
        return Objects.requireNonNull(seen.within(new Range(year, year), null)).schedule(year);
    }

    private static void observe(
            FirstYears years, TfrMeasurement measurement, Optional<PublishedTfr> published, double start) {
        int h = measurement.to();
        published
                .flatMap(tfr -> tfr.givenForecast(years.expected(0, h) - start, years.variance(0, h)))
                .ifPresentOrElse(
                        known -> years.settle(h, start + known.growth(), known.variance()),
                        () -> years.observe(measurement.from(), h, value(measurement, start), measurement.variance()));
    }

    /** Returns a measurement as {@link FirstYears} takes it, for which a change from year 0 is the log TFR itself. */
    private static double value(TfrMeasurement measurement, double start) {
        return measurement.growth() + (measurement.from() == 0 ? start : 0);
    }

    /** Returns whether a measurement is near enough to the forecast to be used, and warns if it is far. */
    private static boolean isCredible(
            FirstYears years, TfrMeasurement measurement, double start, int year, List<Notice> warnings) {
        double surprise = value(measurement, start) - years.expected(measurement.from(), measurement.to());
        double deviation = Math.sqrt(years.variance(measurement.from(), measurement.to()) + measurement.variance());
        long percent = Math.round(Math.abs(100 * StrictMath.expm1(surprise)));
        String direction = surprise < 0 ? "lower" : "higher";
        if (!(Math.abs(surprise) <= Math.max(ABSURD, DEVIATIONS * deviation))) {
            warnings.add(ForecastNotice.TOTALS_ABSURD.with(year, percent, direction));
            return false;
        }
        if (Math.abs(surprise) > Math.max(DOUBTFUL, DEVIATIONS * deviation)) {
            warnings.add(ForecastNotice.TOTALS_SURPRISING.with(year, percent, direction));
        }
        return true;
    }

    private static Notice describe(YearMonth through, List<Integer> estimated, List<Integer> partial) {
        if (partial.isEmpty()) {
            return ForecastNotice.YEARS_ESTIMATED.with(through, listed(estimated));
        }
        return estimated.isEmpty()
                ? ForecastNotice.YEARS_PARTLY_KNOWN.with(through, listed(partial))
                : ForecastNotice.YEARS_ESTIMATED_AND_PARTLY_KNOWN.with(through, listed(estimated), listed(partial));
    }

    private static String listed(List<Integer> years) {
        Range span = new Range(years.get(0), years.get(years.size() - 1));
        return span.size() == years.size()
                ? span.toString()
                : years.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
