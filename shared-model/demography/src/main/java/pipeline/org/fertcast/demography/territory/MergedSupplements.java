package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.Territory.Kind;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.numeric.Vectors;

/** Hands the totals and the given women of merged places to their successor. */
public final class MergedSupplements {
    private MergedSupplements() {}

    /**
     * Returns future women under the codes of a completed release. The women of merged places are summed if they are
     * given for all of them, and otherwise named as unused.
     */
    public static Map<String, Surface> women(
            Map<String, Surface> given, Territory territory, Consumer<Notice> notices) {
        Map<String, Surface> women = new TreeMap<>(given);
        List<Change> successions = territory.changes().stream()
                .filter(change -> !change.successor().isEmpty())
                .toList();
        Map<String, String> successors =
                successions.stream().collect(Collectors.toMap(Change::place, Change::successor));
        for (Change change : successions) {
            Surface old = change.kind() == Kind.RENAMED ? women.remove(change.place()) : null;
            if (old != null && !old.equals(women.computeIfAbsent(change.successor(), code -> old))) {
                notices.accept(TerritoryNotice.MERGED_WOMEN_UNUSED.with(change.place(), change.successor()));
            }
        }
        successions.stream()
                .filter(change -> change.kind() != Kind.RENAMED)
                .collect(Collectors.groupingBy(Change::successor, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(
                        merger -> -Reform.chain(successors, merger.get(0).successor(), "mergers", " is merged into ")
                                .size()))
                .forEach(merger -> sumWomen(merger, women, notices));
        return women;
    }

    private static void sumWomen(List<Change> merger, Map<String, Surface> women, Consumer<Notice> notices) {
        String successor = merger.get(0).successor();
        List<String> given =
                merger.stream().map(Change::place).filter(women::containsKey).toList();
        List<Surface> terms = new ArrayList<>(given.stream().map(women::remove).toList());
        if (terms.stream().allMatch(MergedSupplements::endsInZeros)) {
            return;
        }
        Surface own = women.get(successor);
        boolean absorbs = merger.get(0).kind() == Kind.ABSORBED;
        if (own != null) {
            terms.add(own);
        }
        Surface first = terms.get(0);
        int from = terms.stream().mapToInt(Surface::firstYear).max().orElseThrow();
        int to = terms.stream().mapToInt(Surface::lastYear).min().orElseThrow();
        if (given.size() < merger.size()
                || absorbs != (own != null)
                || from > to
                || terms.stream().anyMatch(term -> !term.ages().equals(first.ages()))) {
            notices.accept(TerritoryNotice.MERGED_WOMEN_UNUSED.with(Reform.listed(given), successor));
            return;
        }
        double[][] sum = new double[to - from + 1][first.ages().count()];
        for (int t = 0; t < sum.length; t++) {
            for (Surface term : terms) {
                Vectors.addScaled(sum[t], 1, term.row(from + t));
            }
        }
        women.put(successor, new Surface(from, first.ages(), sum));
    }

    private static boolean endsInZeros(Surface women) {
        return Vectors.sum(women.row(women.lastYear())) == 0;
    }

    /** Replaces the totals of a merger's places by those of the successor's whole territory. */
    static void sumTotals(List<Change> merger, Places places) {
        String successor = merger.get(0).successor();
        Map<String, TotalSeries> series = new TreeMap<>();
        Stream.concat(merger.stream().map(Change::place), Stream.of(successor))
                .filter(places.totals::containsKey)
                .forEach(code -> series.put(code, Objects.requireNonNull(places.totals.remove(code))));
        Population joined = places.populations.get(successor);
        int lastYear = joined == null ? 0 : joined.lastYear();
        List<Total> sums = new ArrayList<>();
        Set<String> unused = new TreeSet<>();
        TotalSeries cells = series.values().stream().reduce(TotalSeries.EMPTY, TotalSeries::overlaidWith);
        for (Total cell : cells.totals()) {
            Map<String, Total> found = new HashMap<>();
            series.forEach((code, totals) ->
                    totals.find(cell.year(), cell.month(), cell.kind()).ifPresent(total -> found.put(code, total)));
            Map<String, Double> values = new HashMap<>();
            found.forEach((code, total) -> values.put(code, total.value()));
            List<String> terms = terms(merger, cell.year(), lastYear, values);
            if (values.keySet().containsAll(terms) && (terms.size() == 1 || cell.kind() == Total.Kind.BIRTHS)) {
                sums.add(sum(terms.stream().map(found::get).toList()).inArea(cell.area()));
            } else {
                values.forEach((code, value) -> {
                    if (value > 0) {
                        unused.add(code);
                    }
                });
            }
        }
        if (!sums.isEmpty()) {
            places.totals.put(successor, new TotalSeries(sums));
        }
        if (!unused.isEmpty()) {
            places.notices.accept(
                    TerritoryNotice.MERGED_TOTALS_UNUSED.with(Reform.listed(List.copyOf(unused)), successor));
        }
    }

    /** Sums totals of one period. A single one keeps its printed decimals. */
    private static Total sum(List<Total> terms) {
        return terms.size() == 1
                ? terms.get(0)
                : TotalSeries.sumOfBirths(terms.stream()
                                .map(term -> new TotalSeries(List.of(term)))
                                .toList())
                        .totals()
                        .get(0);
    }

    /**
     * Returns the places whose totals add up to the successor's in one month or year. A predecessor counts until the
     * merger, and afterwards while it still reports births. If the merger is newer than the rates, its date is not
     * known, so a predecessor's silence does not show that an absorbing successor covers it.
     */
    private static List<String> terms(List<Change> merger, int year, int lastYear, Map<String, Double> values) {
        String successor = merger.get(0).successor();
        boolean absorbs = merger.get(0).kind() == Kind.ABSORBED;
        boolean reports = values.getOrDefault(successor, 0.0) > 0;
        if (!absorbs && reports) {
            return List.of(successor);
        }
        List<String> terms = new ArrayList<>();
        merger.stream()
                .filter(change -> year < change.year()
                        || change.year() > lastYear
                        || values.getOrDefault(change.place(), 0.0) > 0)
                .forEach(change -> terms.add(change.place()));
        if (absorbs || terms.size() < merger.size()) {
            terms.add(successor);
        }
        return terms;
    }
}
