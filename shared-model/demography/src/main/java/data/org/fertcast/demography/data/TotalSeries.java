package org.fertcast.demography.data;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;

/**
 * One population's observed total births and TFRs, sorted by year, month and kind (births or TFR). If two entries agree
 * in all three, the later in the list is kept.
 */
public record TotalSeries(List<Total> totals) {
    private static final Comparator<Total> ORDER =
            Comparator.comparingInt(Total::year).thenComparingInt(Total::month).thenComparing(Total::kind);

    /** The largest share by which births that were summed over ages may miss a given total, and still agree with it. */
    @Internal
    public static final double LARGEST_GAP = 0.02;

    public static final TotalSeries EMPTY = new TotalSeries(List.of());

    public TotalSeries {
        Map<Total, Total> cells = new TreeMap<>(ORDER);
        totals.forEach(total -> cells.put(total, total));
        totals = List.copyOf(cells.values());
    }

    /**
     * Sums the births of several subregions, for the years and months that all of them have. The marks of changes in
     * territory are dropped, since territory that moves from one subregion to another leaves the sum unchanged.
     */
    public static TotalSeries sumOfBirths(List<TotalSeries> parts) {
        List<Total> sums = new ArrayList<>();
        for (Total cell : parts.get(0).totals) {
            List<Total> terms = parts.stream()
                    .flatMap(part -> part.find(cell.year(), cell.month(), Total.Kind.BIRTHS).stream())
                    .toList();
            if (terms.size() == parts.size()) {
                double sum = terms.stream().mapToDouble(Total::value).sum();
                sums.add(
                        terms.stream().anyMatch(Total::summed)
                                ? Total.summedOverAges(cell.year(), sum)
                                : new Total(cell.year(), cell.month(), Total.Kind.BIRTHS, sum));
            }
        }
        return new TotalSeries(sums);
    }

    public boolean isEmpty() {
        return totals.isEmpty();
    }

    public Optional<Total> find(int year, int month, Total.Kind kind) {
        int index = Collections.binarySearch(totals, new Total(year, month, kind, 0), ORDER);
        return index < 0 ? Optional.empty() : Optional.of(totals.get(index));
    }

    /** Returns the last month that any of the observed births or TFRs covers; empty if there are none. */
    public Optional<YearMonth> end() {
        return totals.stream().map(Total::end).max(Comparator.naturalOrder());
    }

    /** Returns {@code through(last).end()} without copying the series, for a search through thousands of regions. */
    @Internal
    public Optional<YearMonth> endThrough(YearMonth last) {
        YearMonth latest = null;
        // A year's own total comes before its months and ends after them, so the whole last year is read.
        for (int i = totals.size() - 1;
                i >= 0 && (latest == null || totals.get(i).year() == latest.getYear());
                i--) {
            YearMonth end = totals.get(i).end();
            if (!end.isAfter(last) && (latest == null || end.isAfter(latest))) {
                latest = end;
            }
        }
        return Optional.ofNullable(latest);
    }

    /** Returns the observed births and TFRs whose year or month ends in or before the month {@code last}. */
    public TotalSeries through(YearMonth last) {
        return new TotalSeries(
                totals.stream().filter(total -> !total.end().isAfter(last)).toList());
    }

    /**
     * Returns these observed births and TFRs merged with newer ones. A newer value replaces the value of the same
     * quantity for the same year and month, but births that were summed over ages never replace a given total.
     */
    public TotalSeries overlaidWith(TotalSeries newer) {
        return new TotalSeries(Stream.concat(totals.stream(), newer.totals.stream())
                .sorted(Comparator.comparing(total -> !total.summed()))
                .toList());
    }

    /**
     * Returns the totals without the births summed over ages that their year's {@link #monthsContradict months
     * contradict}.
     */
    @Internal
    public TotalSeries withoutContradicted() {
        List<Total> kept = totals.stream()
                .filter(total -> !(total.summed() && monthsContradict(total)))
                .toList();
        return kept.size() == totals.size() ? this : new TotalSeries(kept);
    }

    /** Returns the births of each month of a year that has them. */
    @Internal
    public double[] monthlyBirths(int year) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(month -> find(year, month, Total.Kind.BIRTHS))
                .flatMap(Optional::stream)
                .mapToDouble(Total::value)
                .filter(births -> births > 0)
                .toArray();
    }

    /**
     * Returns whether births that were summed over ages miss the sum of their year's twelve months. If the year has
     * fewer months, it returns whether they exceed those by less than half a month, as the table of an unfinished year
     * does.
     */
    @Internal
    public boolean monthsContradict(Total summed) {
        double[] months = monthlyBirths(summed.year());
        double sum = DoubleStream.of(months).sum();
        return months.length == 12
                ? Math.abs(summed.value() - sum) > LARGEST_GAP * sum
                : months.length > 0 && summed.value() < sum * (1 + 0.5 / months.length);
    }

    /** Returns the totals that were given as such, without the births that were summed from a table by age. */
    public TotalSeries withoutSummed() {
        return new TotalSeries(totals.stream().filter(total -> !total.summed()).toList());
    }

    public Digest addTo(Digest digest) {
        digest.add(totals.stream()
                .flatMapToDouble(total -> DoubleStream.of(
                        total.year(),
                        total.month(),
                        total.kind() == Total.Kind.TFR ? 0 : 1,
                        total.value(),
                        total.area()))
                .toArray());
        // A series with no trailing zeros and no summed births keeps the hash under which older versions stored it.
        if (totals.stream().anyMatch(total -> total.decimals() > 0 || total.summed())) {
            digest.add(totals.stream()
                    .flatMapToDouble(total -> DoubleStream.of(total.decimals(), total.summed() ? 1 : 0))
                    .toArray());
        }
        return digest;
    }
}
