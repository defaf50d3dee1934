package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.LaterTfrs;
import org.fertcast.demography.joint.FirstYears;
import org.fertcast.demography.notice.EvidenceNotice;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a population's own totals, or else its whole's, one year after another. It revises the {@link FirstYears} that
 * it is given, and records which years are known and what the user must be told.
 */
final class OwnYears {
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

    /** Rates are called old from this many years before the last known TFR. */
    private static final int OLD_RATES = 5;

    /** Births that stand for the TFR get a warning once their women have been projected for this many years. */
    private static final int LONG_PROJECTED = 4;

    private final FirstYears years;
    private final Generations generations;
    private final LaterData later;
    private final int origin;
    private final double logStart;
    private final TotalSeries totals;
    private final TfrFromTotals measurements;
    private final @Nullable WholeTfrs whole;
    private final List<Notice> notices = new ArrayList<>();
    private final List<Integer> estimated = new ArrayList<>();
    private final List<Integer> partial = new ArrayList<>();
    private final List<Integer> lent = new ArrayList<>();
    private final List<Integer> withoutWomen = new ArrayList<>();
    private final List<Integer> longProjected = new ArrayList<>();

    /** The observations of the years after the last estimated one. */
    private final List<Consumer<FirstYears>> afterwards = new ArrayList<>();

    private FirstYears atLastEstimated;

    /** The last year that the population's own totals tell of, counted from the origin. */
    private int lastOwn;

    OwnYears(
            FirstYears years,
            History history,
            Population seen,
            LaterData later,
            Generations generations,
            @Nullable WholeTfrs whole) {
        this.years = years;
        this.generations = generations;
        this.later = later;
        this.whole = whole;
        origin = later.origin();
        logStart = StrictMath.log(Indicators.tfr(history.rates().row(origin)));
        totals = IncompleteMonths.dropped(later.totals(), origin, notices::add);
        Disagreements sources = new Disagreements(seen, totals, origin);
        measurements = new TfrFromTotals(
                history, EvidenceFit.atAllAges(seen, origin), totals, generations, sources.yearlyVariance());
        years.setWomenErrors(generations.covariance(years.size(), yearlySurprise()));
        atLastEstimated = years.copy();
        for (int h = 1; h <= years.size(); h++) {
            if (!weighOwn(h)) {
                followWhole(h);
            }
        }
        if (lastOwn > 0) {
            notices.addAll(sources.notices());
        }
        describeYears(history);
    }

    KnownYears known() {
        return new KnownYears(through().or(later::othersThrough), estimated, partial);
    }

    /** Returns the years whose TFR is known in full, as they stood when the last of them had been weighed. */
    LaterTfrs estimated() {
        return new LaterTfrs(estimated.stream()
                .map(year -> new LaterTfrs.Year(
                        year,
                        atLastEstimated.expected(0, year - origin) - logStart,
                        Math.max(0, atLastEstimated.variance(year - origin - 1, year - origin))))
                .toList());
    }

    /** Returns the first years as they stood when the last year that is known in full had been weighed. */
    FirstYears atLastEstimated() {
        return atLastEstimated;
    }

    /** Weighs again, in another forecast, the years after the last that is known in full. */
    void observeLaterYears(FirstYears other) {
        afterwards.forEach(observation -> observation.accept(other));
    }

    List<Notice> notices() {
        return notices;
    }

    /** Returns the note that says how far the data reach; empty if no year is known. */
    Optional<Notice> summary() {
        return through().map(month -> {
            if (partial.isEmpty()) {
                return ForecastNotice.YEARS_ESTIMATED.with(month, listed(estimated));
            }
            return estimated.isEmpty()
                    ? ForecastNotice.YEARS_PARTLY_KNOWN.with(month, listed(partial))
                    : ForecastNotice.YEARS_ESTIMATED_AND_PARTLY_KNOWN.with(month, listed(estimated), listed(partial));
        });
    }

    private Optional<YearMonth> through() {
        return Stream.concat(estimated.stream(), partial.stream())
                .reduce(Math::max)
                .flatMap(year -> whole != null && lent.contains(year)
                        ? Optional.of(partial.contains(year) ? whole.through() : YearMonth.of(year, 12))
                        : totals.endThrough(YearMonth.of(year, 12)));
    }

    /**
     * Returns how far births that have no women to go with them have strayed from the forecast, in logs and per year,
     * up to their last whole year.
     */
    private double yearlySurprise() {
        for (int h = years.size(); h > 0; h--) {
            Optional<TfrMeasurement> births = measurements.sinceOriginByBirths(h);
            if (births.isPresent()) {
                return (logStart + births.get().growth() - years.expected(0, h)) / h;
            }
        }
        return 0;
    }

    /** Weighs the population's own totals of year h, and returns whether they were used. */
    private boolean weighOwn(int h) {
        int year = origin + h;
        if (totals.totals().stream().noneMatch(total -> total.year() == year)) {
            return false;
        }
        IntPredicate measured = earlier -> estimated.contains(origin + earlier) && !lent.contains(origin + earlier);
        Optional<PublishedTfr> published = measurements.published(h, measured);
        Optional<TfrMeasurement> other = measurements.withoutPublished(h, measured);
        TfrMeasurement found =
                published.map(PublishedTfr::measurement).or(() -> other).orElse(null);
        if (found == null) {
            notices.add(ForecastNotice.TOTALS_NOT_COMPARABLE.with(year));
            return false;
        }
        if (!isCredible(found, year)) {
            return false;
        }
        published.flatMap(tfr -> tfr.notice(year)).ifPresent(notices::add);
        if (found.whole() && found.women() > 0) {
            withoutWomen.add(year);
        } else if (h >= LONG_PROJECTED
                && published.isEmpty()
                && generations.isProjected(h)
                && TotalOfYear.of(totals, year, Total.Kind.BIRTHS).isPresent()) {
            longProjected.add(year);
        }
        lastOwn = h;
        record(found, first -> {
            observe(first, found, published);
            // Births beside a TFR tell how the women changed, which helps with a later year that has births alone.
            other.filter(births -> published.isPresent() && births.whole() && births.women() > 0)
                    .ifPresent(births -> first.observeWomen(births.from(), h, value(births), births.rest()));
        });
        return true;
    }

    private void followWhole(int h) {
        if (whole == null) {
            return;
        }
        int from = lastOwn;
        whole.measure(origin, origin + from, origin + h).ifPresent(change -> {
            int kept = lent.isEmpty() ? from : Math.max(from, lent.get(lent.size() - 1) - origin);
            lent.add(origin + h);
            // The whole's change is no noisy sight of the part's, but its expected value. It never adds doubt.
            record(
                    change,
                    first -> first.settleAfter(
                            kept,
                            h,
                            change.growth() + (from == 0 ? logStart : first.expected(0, from)),
                            Math.min(
                                    first.variance(0, h),
                                    change.variance() + (from == 0 ? 0 : first.variance(0, from)))));
        });
    }

    private void record(TfrMeasurement measurement, Consumer<FirstYears> observation) {
        observation.accept(years);
        if (measurement.whole()) {
            estimated.add(origin + measurement.to());
            atLastEstimated = years.copy();
            afterwards.clear();
        } else {
            partial.add(origin + measurement.to());
            afterwards.add(observation);
        }
    }

    private void observe(FirstYears first, TfrMeasurement found, Optional<PublishedTfr> published) {
        int h = found.to();
        published
                .flatMap(tfr -> tfr.givenForecast(first.expected(0, h) - logStart, first.variance(0, h)))
                .ifPresentOrElse(
                        known -> first.settle(h, logStart + known.growth(), known.variance()),
                        () -> first.observe(found.from(), h, value(found), found.rest(), found.women() > 0));
    }

    /** Returns a measurement as {@link FirstYears} takes it, for which a change from year 0 is the log TFR itself. */
    private double value(TfrMeasurement measurement) {
        return measurement.growth() + (measurement.from() == 0 ? logStart : 0);
    }

    /** Returns whether a measurement is near enough to the forecast to be used, and warns if it is far. */
    private boolean isCredible(TfrMeasurement found, int year) {
        boolean women = found.women() > 0;
        double surprise = value(found) - years.expected(found.from(), found.to(), women);
        double deviation = Math.sqrt(years.variance(found.from(), found.to(), women) + found.rest());
        long percent = Math.round(Math.abs(100 * StrictMath.expm1(surprise)));
        String direction = surprise < 0 ? "lower" : "higher";
        if (!(Math.abs(surprise) <= Math.max(ABSURD, DEVIATIONS * deviation))) {
            notices.add(ForecastNotice.TOTALS_ABSURD.with(year, percent, direction));
            return false;
        }
        if (Math.abs(surprise) > Math.max(DOUBTFUL, DEVIATIONS * deviation)) {
            notices.add(ForecastNotice.TOTALS_SURPRISING.with(year, percent, direction));
        }
        return true;
    }

    private void describeYears(History history) {
        List<Integer> summed = estimated.stream()
                .filter(year -> !lent.contains(year)
                        && totals.find(year, Total.WHOLE_YEAR, Total.Kind.BIRTHS)
                                .filter(Total::summed)
                                .isPresent())
                .toList();
        if (!summed.isEmpty()) {
            notices.add(ForecastNotice.BIRTHS_WITHOUT_WOMEN_USED.with(listed(summed)));
        }
        if (!withoutWomen.isEmpty()) {
            notices.add(EvidenceNotice.WOMEN_UNKNOWN.with(listed(withoutWomen)));
        }
        if (!longProjected.isEmpty()) {
            notices.add(EvidenceNotice.WOMEN_LONG_PROJECTED.with(listed(longProjected), origin));
        }
        if (whole != null && !lent.isEmpty()) {
            notices.add(EvidenceNotice.TFR_FROM_WHOLE.with(listed(lent), whole.code()));
            notices.addAll(whole.doubts());
        }
        int lag = estimated.isEmpty() ? 0 : estimated.get(estimated.size() - 1) - origin;
        if (lag >= OLD_RATES && !history.borrowedAges()) {
            notices.add(EvidenceNotice.RATES_OLD.with(origin, lag));
        }
    }

    private static String listed(List<Integer> years) {
        Range span = new Range(years.get(0), years.get(years.size() - 1));
        return span.size() == years.size()
                ? span.toString()
                : years.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
