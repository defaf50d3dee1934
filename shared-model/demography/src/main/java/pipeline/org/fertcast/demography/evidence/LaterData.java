package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.TotalSeries;

/**
 * The data from after a forecast's origin year that the forecast may use.
 *
 * @param totals the population's own yearly or monthly births and TFRs without ages, including past ones; empty if none
 *     is later than the origin
 * @param others the TFR series of the other populations that have a year after the origin
 */
@Internal
public record LaterData(int origin, TotalSeries totals, List<TfrSeries> others) {

    /** Data from more than this many years after a forecast's origin year are not used to revise the forecast. */
    public static final int LONGEST_YEARS = 30;

    private static final int MOST_OTHERS = 60;

    public LaterData {
        others = List.copyOf(others);
    }

    /** Returns the last month whose reported births or TFR a forecast from this origin year may use. */
    public static YearMonth end(int origin, Evidence evidence) {
        return new Evidence(Math.min(evidence.months(), 12 * LONGEST_YEARS)).end(origin);
    }

    /** Returns the last year of which a forecast from this origin may use all twelve months. */
    public static int lastFullYear(int origin, Evidence evidence) {
        return end(origin, evidence).plusMonths(1).getYear() - 1;
    }

    /**
     * Returns the codes of the regions below a population whose reported births or TFRs reach later than the
     * population's forecast does, counting only the months that the evidence allows.
     *
     * @param used the last month of totals that the population's forecast uses; empty if it uses none
     */
    public static Stream<String> partsWithLaterTotals(
            Supplements supplements, String code, int origin, Evidence evidence, Optional<YearMonth> used) {
        YearMonth allowed = end(origin, evidence);
        YearMonth last = used.orElse(YearMonth.of(origin, 12));
        return supplements.hierarchy().descendants(code).stream()
                .filter(part -> supplements
                        .totalsOf(part)
                        .endThrough(allowed)
                        .filter(last::isBefore)
                        .isPresent());
    }

    /**
     * Returns the TFR series that can inform other populations' forecasts, the steadiest first. It keeps one more than
     * a forecast uses, since a population does not inform itself.
     */
    public static List<TfrSeries> informants(Stream<TfrSeries> all, int origin) {
        return all.filter(series -> series.lastYear() > origin && series.roughness() > 0)
                .sorted(Comparator.comparingDouble(TfrSeries::roughness).thenComparing(TfrSeries::code))
                .limit(MOST_OTHERS + 1)
                .toList();
    }

    public static LaterData of(
            String code, int origin, Evidence evidence, TotalSeries own, List<TfrSeries> informants) {
        TotalSeries seen = own.through(end(origin, evidence)).withoutContradicted();
        boolean later = seen.end().filter(month -> month.getYear() > origin).isPresent();
        return new LaterData(
                origin,
                later ? seen : TotalSeries.EMPTY,
                informants.stream()
                        .filter(series -> !series.code().equals(code))
                        .limit(MOST_OTHERS)
                        .toList());
    }

    public boolean isEmpty() {
        return totals.isEmpty() && others.isEmpty();
    }

    /**
     * Returns the last month of the population's own reported births or TFRs after the origin. Without any, it is
     * December of the last year for which other populations' TFRs are used.
     */
    public Optional<YearMonth> through() {
        return totals.end().or(this::othersThrough);
    }

    Optional<YearMonth> othersThrough() {
        return others.stream()
                .map(series -> YearMonth.of(series.lastYear(), 12))
                .max(Comparator.naturalOrder());
    }

    /**
     * Returns how many years past the origin the later data reach, be they the population's own totals or other
     * populations' TFRs.
     */
    int years() {
        int own = totals.end().map(YearMonth::getYear).orElse(origin);
        return Math.max(own, others.stream().mapToInt(TfrSeries::lastYear).max().orElse(origin)) - origin;
    }

    public String totalsHash() {
        return totals.isEmpty() ? "" : totals.addTo(new Digest()).hex();
    }

    public String othersHash() {
        Digest digest = new Digest();
        others.forEach(series -> digest.add(series.hash()));
        return others.isEmpty() ? "" : digest.hex();
    }
}
