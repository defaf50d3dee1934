package org.fertcast.demography.evidence;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.EvidenceNotice;
import org.fertcast.demography.notice.Notice;

/**
 * Compares a population's totals with its data by age, in the last year that has both. A TFR that differs was computed
 * with other women, which its source may revise in any later year.
 */
final class Disagreements {
    /** The gaps, in logs, from which the user is warned. Definitions alone seldom explain more. */
    private static final double TFR_GAP = 0.03;

    private static final double BIRTHS_GAP = 0.05;

    /** The part of a gap in the TFR beyond {@link #USUAL_GAP} changes each year by this share of itself. */
    private static final double REVISED = 0.25;

    private static final double USUAL_GAP = 0.02;
    private static final int YEARS = 12;

    private record Gap(int year, double log) {}

    private final Optional<Gap> tfr;
    private final Optional<Gap> births;

    /** Compares the totals with {@code seen}, the population up to the origin at all its ages. */
    Disagreements(Population seen, TotalSeries totals, int origin) {
        TotalSeries unpadded = PaddedTfrs.stripped(totals);
        tfr = latest(
                origin,
                year -> TotalOfYear.of(unpadded, year, Total.Kind.TFR)
                        .map(total -> beyondRounding(TotalOfYear.printed(unpadded, total), ownTfr(seen, year)))
                        .orElse(Double.NaN));
        births = latest(
                origin,
                year -> TotalOfYear.of(totals, year, Total.Kind.BIRTHS)
                        .filter(total -> !total.summed() && seen.rates().isComplete(year))
                        .map(total -> StrictMath.log(
                                total.value() / seen.schedule(year).totalBirths()))
                        .orElse(Double.NaN));
    }

    /** Returns the variance that each year adds to the log of a published TFR, because its gap may change. */
    double yearlyVariance() {
        double excess = Math.max(0, tfr.map(gap -> Math.abs(gap.log)).orElse(0.0) - USUAL_GAP);
        return REVISED * excess * REVISED * excess;
    }

    List<Notice> notices() {
        return Stream.of(
                        notice(tfr, TFR_GAP, EvidenceNotice.TFR_SOURCES_DISAGREE),
                        notice(births, BIRTHS_GAP, EvidenceNotice.BIRTHS_SOURCES_DISAGREE))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Notice> notice(Optional<Gap> found, double limit, EvidenceNotice kind) {
        return found.filter(gap -> Math.abs(gap.log) > limit)
                .map(gap -> kind.with(
                        gap.year,
                        Math.round(Math.abs(100 * StrictMath.expm1(gap.log))),
                        gap.log < 0 ? "lower" : "higher"));
    }

    private static double ownTfr(Population seen, int year) {
        return seen.rates().isComplete(year) ? seen.schedule(year).tfr() : Double.NaN;
    }

    /** Returns the log gap of a published TFR. One decimal is so coarse that only a gap beyond its rounding counts. */
    private static double beyondRounding(PrintedTfr printed, double own) {
        double log = StrictMath.log(own);
        return printed.likelyDecimals() > 1
                ? StrictMath.log(printed.value()) - log
                : Math.max(printed.lowest(), Math.min(printed.highest(), log)) - log;
    }

    private static Optional<Gap> latest(int origin, IntToDoubleFunction gap) {
        return IntStream.range(0, YEARS)
                .mapToObj(back -> new Gap(origin - back, gap.applyAsDouble(origin - back)))
                .filter(found -> Double.isFinite(found.log))
                .findFirst();
    }
}
