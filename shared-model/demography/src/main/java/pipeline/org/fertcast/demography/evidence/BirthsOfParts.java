package org.fertcast.demography.evidence;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/** Sums the observed births of a region's sub-regions, for the periods that all of them have. */
@Internal
public final class BirthsOfParts {
    private BirthsOfParts() {}

    /**
     * Returns the summed births. After the region's last rates, a sub-region's births may also come from its own table
     * by age, as when its women are newer than its siblings'. Sums from tables by age are later compared with the
     * region's own table, so they are corrected for the gap between the two in the region's last year.
     */
    public static TotalSeries sum(
            Release release, String code, List<String> parts, Function<String, TotalSeries> totals) {
        Population whole = release.find(code).orElse(null);
        List<TotalSeries> own = parts.stream().map(totals).toList();
        if (whole == null || own.stream().allMatch(TotalSeries::isEmpty)) {
            return TotalSeries.sumOfBirths(own);
        }
        int last = whole.lastYear();
        TotalSeries sums = TotalSeries.sumOfBirths(parts.stream()
                .map(part -> release.find(part)
                        .map(population -> after(population, last))
                        .orElse(TotalSeries.EMPTY)
                        .overlaidWith(totals.apply(part)))
                .toList());
        double factor = whole.schedule(last).totalBirths()
                / parts.stream()
                        .mapToDouble(part -> release.find(part)
                                .map(population -> population.schedule(last).totalBirths())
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
                .filter(later -> part.schedule(later).totalBirths() > 0)
                .mapToObj(later ->
                        Total.summedOverAges(later, part.schedule(later).totalBirths()))
                .toList());
    }
}
