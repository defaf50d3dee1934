package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.territory.Breaks;

/** Sums the observed births of a region's sub-regions, for the periods that all of them have. */
final class SummedBirths {
    private SummedBirths() {}

    /**
     * Returns the summed births. After the region's last rates, a sub-region's births may also come from its own table
     * by age, as when its women are newer than its siblings'. Sums from tables by age are later compared with the
     * region's own table, so they are corrected for the gap between the two in the region's last year.
     */
    static TotalSeries of(Release release, Breaks breaks, String code, Function<String, TotalSeries> totals) {
        List<String> parts = release.supplements().hierarchy().parts(code);
        Population whole = release.find(code).orElse(null);
        if (whole == null || parts.stream().map(totals).allMatch(TotalSeries::isEmpty)) {
            return breaks.sumOfBirths(parts, totals);
        }
        int last = whole.lastYear();
        TotalSeries sums = breaks.sumOfBirths(
                parts,
                part -> release.find(part)
                        .map(population -> after(population, last))
                        .orElse(TotalSeries.EMPTY)
                        .overlaidWith(totals.apply(part).withoutContradicted()));
        double factor = births(whole, last)
                / parts.stream()
                        .filter(part -> breaks.exists(part, last))
                        .mapToDouble(part -> release.find(part)
                                .map(population -> births(population, last))
                                .orElse(Double.NaN))
                        .sum();
        return !Double.isFinite(factor)
                ? sums.withoutSummed()
                : new TotalSeries(sums.totals().stream()
                        .filter(total -> !total.summed() || total.year() > last)
                        .map(total ->
                                total.summed() ? Total.summedOverAges(total.year(), factor * total.value()) : total)
                        .toList());
    }

    private static TotalSeries after(Population part, int year) {
        return new TotalSeries(IntStream.rangeClosed(year + 1, part.lastYear())
                .filter(later -> births(part, later) > 0)
                .mapToObj(later -> Total.summedOverAges(later, births(part, later)))
                .toList());
    }

    /** Returns a year's births at the ages that have rates; NaN if the year has none. */
    private static double births(Population population, int year) {
        Population ofYear = population.within(new Range(year, year), null);
        return ofYear == null ? Double.NaN : ofYear.schedule(year).totalBirths();
    }
}
