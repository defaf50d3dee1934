package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/**
 * A sub-region's reported births after the origin, each year's beside what they would be if it had kept its share of
 * its region's births. Where the region has the same months, they give that figure, and the season all but cancels.
 * Otherwise the region's forecast gives it.
 *
 * @param atOrigin the sub-region's births in the origin year, counted as the later ones are if that is known
 * @param notices the warnings about births that were left out
 */
@Internal
public record PartBirths(double atOrigin, List<Reported> years, List<Notice> notices) {
    public static final PartBirths NONE = new PartBirths(Double.NaN, List.of(), List.of());

    /** Births further than this from their forecast in logs, and than {@link #DEVIATIONS}, are left out. */
    public static final double ABSURD = 0.4;

    public static final double DEVIATIONS = 4;

    /** The standard deviation of the log gap between two years' births of one source and their true ratio. */
    private static final double SAME_SOURCE_ERROR = 0.001;

    /** The same for totals that are compared with the births of the table by age, which may be counted differently. */
    private static final double OTHER_SOURCE_ERROR = 0.004;

    /** The typical seasonal effect on the log of a sub-region's share of its region's births in a few months. */
    private static final double SEASON_OF_SHARE = 0.015;

    /** The typical seasonal effect on the log births of a few months. */
    private static final double SEASON = 0.045;

    /** The typical log distance of a few months' births from their year's, beyond the season and chance. */
    private static final double SWING = 0.02;

    /** The number of past years from which the season is learnt. */
    private static final int SEASON_YEARS = 8;

    /**
     * The births of one year, or of some of its months.
     *
     * @param through the last month that is counted
     * @param fraction the share of the year's months that are counted
     * @param expected the births that an unchanged share would give in those months, per birth in the origin year
     * @param variance the variance of the log of {@code expected}, without the error of the region's forecast
     * @param wholeVariance the variance that the region's forecast adds; 0 if the region has the same months
     * @param own false if the births are estimated from those of some of the sub-region's own parts
     */
    public record Reported(
            YearMonth through,
            double births,
            double fraction,
            double expected,
            double variance,
            double wholeVariance,
            boolean own) {
        public int year() {
            return through.getYear();
        }
    }

    /**
     * What is known of a region's births.
     *
     * @param totals its totals, from {@link #usable}
     * @param inTable its births in the origin year, by the table of ages
     * @param growths by year after the origin, its forecast births over those of the origin year; empty if no
     *     sub-region {@link #needsForecast needs them}, or if there is no such forecast
     * @param variances the variances of the logs of those
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record OfWhole(TotalSeries totals, double inTable, double[] growths, double[] variances) {}

    /** The months of one year for which a sub-region has births. {@code months} is empty for the whole year. */
    private record Span(int year, List<Integer> months) {
        static Optional<Span> of(TotalSeries totals, int year) {
            if (totals.find(year, Total.WHOLE_YEAR, Total.Kind.BIRTHS).isPresent()) {
                return Optional.of(new Span(year, List.of()));
            }
            List<Integer> months = TotalOfYear.months(totals, year, Total.Kind.BIRTHS).stream()
                    .map(Total::month)
                    .toList();
            return months.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Span(year, months.size() == 12 ? List.of() : months));
        }

        /** Returns the counts that make up these months; none unless all of them are known. */
        List<Total> in(TotalSeries totals) {
            Optional<Total> whole = totals.find(year, Total.WHOLE_YEAR, Total.Kind.BIRTHS);
            if (months.isEmpty() && whole.isPresent()) {
                return List.of(whole.get());
            }
            List<Total> found = TotalOfYear.months(totals, year, Total.Kind.BIRTHS).stream()
                    .filter(total -> months.isEmpty() || months.contains(total.month()))
                    .toList();
            return found.size() == (months.isEmpty() ? 12 : months.size()) ? found : List.of();
        }

        /** Returns the births of these months; NaN unless all of them are known. */
        double births(TotalSeries totals) {
            return in(totals).stream()
                    .mapToDouble(Total::value)
                    .reduce(Double::sum)
                    .orElse(Double.NaN);
        }

        /** Returns these months' share of their year's days. */
        double days() {
            return months.isEmpty()
                    ? 1
                    : months.stream()
                                    .mapToDouble(
                                            month -> YearMonth.of(year, month).lengthOfMonth())
                                    .sum()
                            / YearMonth.of(year, 1).lengthOfYear();
        }

        double fraction() {
            return months.isEmpty() ? 1 : months.size() / 12.0;
        }

        YearMonth end() {
            return YearMonth.of(year, months.isEmpty() ? 12 : months.get(months.size() - 1));
        }
    }

    public PartBirths {
        years = List.copyOf(years);
        notices = List.copyOf(notices);
    }

    /** Returns a region's totals without the last months that look incomplete. Its own forecast warns of those. */
    public static TotalSeries usable(TotalSeries totals, int origin) {
        return IncompleteMonths.dropped(totals, origin, notice -> {});
    }

    /** Whether a sub-region has births after the origin for months that its region lacks. */
    public static boolean needsForecast(TotalSeries part, TotalSeries whole, int origin) {
        return spans(usable(part, origin), origin).stream().anyMatch(span -> !(span.births(whole) > 0));
    }

    /**
     * Compares a sub-region's births after the origin with its region's.
     *
     * @param inTable the sub-region's births in the origin year, by the table of ages
     */
    public static PartBirths of(TotalSeries given, double inTable, OfWhole whole, int origin) {
        List<Notice> notices = new ArrayList<>();
        TotalSeries totals = IncompleteMonths.dropped(given, origin, notices::add);
        Span start = new Span(origin, List.of());
        boolean ownSource = !Double.isNaN(start.births(totals));
        double atOrigin = ownSource ? start.births(totals) : inTable;
        // A gap in definition between the totals and the table cancels only if both regions' births are counted alike.
        double gap = ownSource && inTable > 0 ? atOrigin / inTable : 1;
        double wholeAtOrigin =
                ownSource && start.births(whole.totals()) > 0 ? start.births(whole.totals()) : gap * whole.inTable();
        double link = ownSource ? SAME_SOURCE_ERROR : OTHER_SOURCE_ERROR;
        List<Reported> years = new ArrayList<>();
        for (Span span : spans(totals, origin)) {
            int h = span.year() - origin - 1;
            double births = span.births(totals);
            double ofWhole = span.births(whole.totals());
            if (movedSince(totals, origin, span) || !(ofWhole > 0 || h < whole.growths().length)) {
                notices.add(ForecastNotice.TOTALS_NOT_COMPARABLE.with(span.year()));
            } else if (ofWhole > 0) {
                double[] season = season(span, totals, Optional.of(whole.totals()), SEASON_OF_SHARE);
                double expected = season[0] * ofWhole / wholeAtOrigin;
                years.add(
                        new Reported(span.end(), births, span.fraction(), expected, link * link + season[1], 0, true));
            } else {
                double[] season = season(span, totals, Optional.empty(), SEASON);
                double swing = SWING * (1 - span.fraction());
                years.add(new Reported(
                        span.end(),
                        births,
                        span.fraction(),
                        season[0] * span.days() * whole.growths()[h],
                        link * link + season[1] + swing * swing,
                        Math.max(link * link, whole.variances()[h]),
                        true));
            }
        }
        return new PartBirths(atOrigin, years, notices);
    }

    private static List<Span> spans(TotalSeries totals, int origin) {
        return IntStream.rangeClosed(
                        origin + 1, totals.end().map(YearMonth::getYear).orElse(origin))
                .mapToObj(year -> Span.of(totals, year))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Whether the totals mark a change of territory between the origin year and the end of the span. */
    private static boolean movedSince(TotalSeries totals, int origin, Span span) {
        return totals.totals().stream()
                        .filter(total -> total.year() >= origin && total.year() <= span.year())
                        .mapToInt(Total::area)
                        .distinct()
                        .count()
                > 1;
    }

    /**
     * Returns the factor by which the span's months usually hold more of the sub-region's year than of the region's, or
     * than of the days if no region is given, and then the variance of its log. Earlier years are weighed by their
     * births against a prior of no season.
     */
    private static double[] season(Span span, TotalSeries own, Optional<TotalSeries> whole, double typical) {
        if (span.months().isEmpty()) {
            return new double[] {1, 0};
        }
        double unseen = 1 - span.fraction();
        double precision = 1 / (typical * typical * unseen * unseen);
        double sum = 0;
        for (int back = 1; back <= SEASON_YEARS; back++) {
            Span then = new Span(span.year() - back, span.months());
            Span year = new Span(then.year(), List.of());
            double usual = whole.map(totals -> then.births(totals) / year.births(totals))
                    .orElse(then.days());
            double effect = StrictMath.log(then.births(own) / year.births(own) / usual);
            if (Double.isFinite(effect)) {
                double swing = whole.isPresent() ? 0 : SWING * unseen;
                double weight = 1 / (unseen / (usual * year.births(own)) + swing * swing);
                sum += weight * effect;
                precision += weight;
            }
        }
        return new double[] {StrictMath.exp(sum / precision), 1 / precision};
    }
}
