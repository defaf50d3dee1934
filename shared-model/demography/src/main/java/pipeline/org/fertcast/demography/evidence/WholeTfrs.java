package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.notice.EvidenceNotice;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.NoticeKind;

/**
 * What is known of the TFR of a population that contains the one being forecast, as Germany does its halves. In a year
 * without totals of its own, the part's log TFR changes as the whole's did. The gap between the two carries on a
 * fading drift, and wanders as it has in the past.
 */
@Internal
public final class WholeTfrs {
    private static final int YEARS = 10;

    /** The factor by which the gap's drift fades each year. A past year weighs as much less than the next. */
    private static final double DAMPING = 0.8;

    /** The prior standard deviation of the gap's yearly change, which has the weight of a quarter of a year. */
    private static final double USUAL_CHANGE = 0.01;

    /** The width of a normal distribution's 80% band, in standard deviations. */
    private static final double BAND_80 = 2.563;

    /** The whole's warnings about totals that were used, which hold for a part that follows them too. */
    private static final List<NoticeKind> DOUBTS = List.of(
            EvidenceNotice.WOMEN_UNKNOWN,
            EvidenceNotice.WOMEN_LONG_PROJECTED,
            EvidenceNotice.TFR_SOURCES_DISAGREE,
            EvidenceNotice.BIRTHS_SOURCES_DISAGREE,
            ForecastNotice.TOTALS_SURPRISING,
            ForecastNotice.TFR_CONTRADICTED);

    private final History whole;
    private final List<Notice> doubts;
    private final Bands later;
    private final KnownYears known;
    private final double[] women;
    private final int lastCommon;

    /** The recent mean of the gap's yearly changes, and the mean square of its errors as their forecast. */
    private final double drift;

    private final double changes;

    /** Takes the whole's history and its forecast from there, and the history of the part. */
    public WholeTfrs(History whole, Forecast forecast, History part) {
        this.whole = whole;
        later = forecast.bands(Measure.TFR).orElseThrow();
        known = KnownYears.of(forecast);
        doubts = forecast.provenance().notices().stream()
                .filter(notice -> DOUBTS.stream().anyMatch(notice::is))
                .map(notice -> notice.inheritedFrom(whole.code()))
                .toList();
        women = JumpOff.knownWomen(forecast.jumpOff());
        int last = Math.min(origin(), part.rates().lastYear());
        double[] gaps = IntStream.rangeClosed(last - YEARS + 1, last)
                .mapToDouble(year -> growth(part, year) - growth(whole, year))
                .filter(Double::isFinite)
                .toArray();
        double squares = USUAL_CHANGE * USUAL_CHANGE / 4;
        double sum = 0;
        double weight = 1;
        for (double change : gaps) {
            squares += (change - sum / weight) * (change - sum / weight);
            sum = DAMPING * sum + change;
            weight = DAMPING * weight + 1;
        }
        changes = squares / (gaps.length + 0.25);
        drift = sum / weight;
        lastCommon = last;
    }

    String code() {
        return whole.code();
    }

    /** Returns the whole's warnings about its totals, as a part inherits them. */
    List<Notice> doubts() {
        return doubts;
    }

    /** Returns the last month that the whole's rates or totals tell of. */
    YearMonth through() {
        return known.ownThrough().orElse(YearMonth.of(origin(), 12));
    }

    /**
     * Measures the part's change in log TFR between two years; empty if the whole's data do not tell of the later one.
     * The measurement's years count from {@code origin}.
     */
    Optional<TfrMeasurement> measure(int origin, int from, int to) {
        boolean complete = whole.isObserved(to) || known.estimated().contains(to);
        double growth = log(to) - log(from);
        for (int year = from + 1; year <= to; year++) {
            growth += drift * StrictMath.pow(DAMPING, year - lastCommon);
        }
        if (!(complete || known.partial().contains(to)) || !Double.isFinite(growth)) {
            return Optional.empty();
        }
        // The gap drifts as well as wanders, so its variance grows faster than the years.
        double variance = Math.abs(variance(to) - variance(from)) + changes * StrictMath.pow(to - from, 1.5);
        return Optional.of(new TfrMeasurement(from - origin, to - origin, growth, variance, complete));
    }

    /**
     * Continues the factors on a part's projected women, which its own births gave for the first years after its
     * origin, as the whole's births corrected the whole's women.
     */
    public double[] womenFactors(int origin, double[] own) {
        int from = origin + own.length;
        double[] factors =
                Arrays.copyOf(own, Math.max(own.length, women.length == 0 ? 0 : origin() + women.length - origin));
        for (int h = own.length; h < factors.length; h++) {
            factors[h] = (own.length == 0 ? 1 : own[own.length - 1]) * womenFactor(origin + h + 1) / womenFactor(from);
        }
        return factors;
    }

    private double womenFactor(int year) {
        return year <= origin() ? 1 : women[year - origin() - 1];
    }

    private int origin() {
        return whole.rates().lastYear();
    }

    private double log(int year) {
        return later.years().contains(year) ? StrictMath.log(later.at(year)[0]) : log(whole, year);
    }

    private double variance(int year) {
        if (!later.years().contains(year)) {
            return 0;
        }
        double[] band = later.at(year);
        double deviation = (band[Bands.upperColumn(1)] - band[Bands.lowerColumn(1)]) / (BAND_80 * band[0]);
        return deviation * deviation;
    }

    private static double growth(History history, int year) {
        return log(history, year) - log(history, year - 1);
    }

    private static double log(History history, int year) {
        return history.rates().years().contains(year)
                ? StrictMath.log(Indicators.tfr(history.rates().row(year)))
                : Double.NaN;
    }
}
