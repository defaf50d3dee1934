package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;

/** The years and age groups of a table, taken from its leading series, and any series laid out on them. */
final class AgeGrid {
    private static final Range MAIN_AGES = new Range(15, 49);

    private final String code;
    private final Shape shape;
    private final Context context;
    private final Range years;
    private AgeGroups ages;

    private AgeGrid(String code, Shape shape, Context context, Range years, AgeGroups ages) {
        this.code = code;
        this.shape = shape;
        this.context = context;
        this.years = years;
        this.ages = ages;
    }

    static AgeGrid of(Series lead, Shape shape, Quantity quantity, String code, Context context) {
        AgeSpans spans = AgeSpans.of(lead.ages());
        spans.notes().forEach(note -> context.findings().note(code, note));
        AgeGrid grid = new AgeGrid(code, shape, context, lead.years(), groups(spans, lead, code, context));
        context.budget()
                .spend(
                        Limits.CELLS,
                        Math.max(0, (long) grid.years.size() * grid.ages.count() - lead.cells()),
                        lead.file());
        if (shape != Shape.HORIZONTAL) {
            grid.dropRareEnds(lead, quantity);
        }
        return grid;
    }

    /** A group that the series lacks is made of narrower ones, or else is split from a wider one. */
    Surface surface(Series series, Quantity quantity) {
        AgeSpans spans = AgeSpans.of(series.ages());
        Map<Range, Integer> groups = new HashMap<>();
        IntStream.range(0, ages.count()).forEach(g -> groups.put(ages.span(g), g));
        double[][] values = new double[years.size()][ages.count()];
        for (int t = 0; t < values.length; t++) {
            int year = years.first() + t;
            double[] row = values[t];
            Arrays.fill(row, Double.NaN);
            if (series.has(year)) {
                spans.spans().forEach((label, span) -> {
                    Integer group = groups.get(span);
                    if (group != null && Double.isNaN(row[group])) {
                        row[group] = series.get(year, label);
                    }
                });
                if (Arrays.stream(row).anyMatch(Double::isNaN)) {
                    complete(row, new Regrouping(series, year, spans, quantity), quantity);
                }
            }
        }
        return new Surface(years.first(), ages, values);
    }

    private void complete(double[] row, Regrouping regrouping, Quantity quantity) {
        boolean zero = context.choices().missingIsZero() && quantity != Quantity.WOMEN && shape != Shape.HORIZONTAL;
        for (int g = 0; g < row.length; g++) {
            if (Double.isNaN(row[g])) {
                row[g] = regrouping.over(ages.span(g));
                if (!Double.isNaN(row[g]) && regrouping.isSplit(ages.span(g))) {
                    note("Where " + quantity.word() + " are given only for a wider age group, it was split,"
                            + " keeping its total.");
                } else if (Double.isNaN(row[g]) && zero) {
                    row[g] = 0;
                    note("Missing " + quantity.word() + " were taken as zero, as asked.");
                }
            }
        }
    }

    private static AgeGroups groups(AgeSpans spans, Series lead, String code, Context context) {
        List<Range> kept = new ArrayList<>(spans.finest());
        boolean single = kept.stream().allMatch(span -> span.size() == 1);
        if (spans.overlap() && kept.stream().filter(span -> span.size() == 1).count() > 1) {
            single = true;
            kept = new ArrayList<>();
            boolean endsLeft = false;
            for (Map.Entry<AgeLabel, Range> entry : spans.spans().entrySet()) {
                if (isOutside(entry.getValue())
                        && (entry.getKey().open() || entry.getValue().size() > 1)) {
                    endsLeft = true;
                } else {
                    kept.add(entry.getValue());
                }
            }
            context.findings()
                    .note(
                            code,
                            "Single ages were preferred to the groups that repeat them."
                                    + (endsLeft ? " Groups below 15 and above 49 have none, and were left out." : ""));
        }
        List<Integer> bounds = kept.stream()
                .flatMap(span -> Stream.of(span.first(), span.last() + 1))
                .distinct()
                .sorted()
                .toList();
        if (bounds.isEmpty()) {
            throw new BadInputException(lead.file() + ": " + code + " has totals only, and no values by age.");
        }
        for (int i = 1; !single && i < kept.size(); i++) {
            if (kept.get(i).first() <= kept.get(i - 1).last()) {
                throw new BadInputException(lead.file() + ": the age groups " + kept.get(i - 1) + " and " + kept.get(i)
                        + " of " + code + " overlap.");
            }
        }
        return single ? AgeGroups.single(bounds.get(0), bounds.get(bounds.size() - 1) - 1) : new AgeGroups(bounds);
    }

    /** An end outside 15-49 that only some years have would make the others incomplete, and so useless to forecasts. */
    private void dropRareEnds(Series lead, Quantity quantity) {
        Surface whole = surface(lead, quantity);
        IntPredicate rare = g -> isOutside(ages.span(g))
                && years.stream()
                                .filter(year -> lead.has(year) && Double.isNaN(whole.get(year, g)))
                                .count()
                        > History.LONGEST_GAP;
        int first = 0;
        int last = ages.count() - 1;
        for (int g = 0; g < ages.count(); g++) {
            if (rare.test(g)) {
                first = ages.start(g) < MAIN_AGES.first() ? g + 1 : first;
                last = ages.start(g) > MAIN_AGES.last() ? Math.min(last, g - 1) : last;
            }
        }
        if (first <= last && last - first + 1 < ages.count()) {
            ages = ages.select(new Range(first, last));
            context.findings()
                    .add(Finding.inPopulation(
                            Finding.Kind.COVERAGE,
                            code,
                            "the ages outside " + ages.range() + " are given in some years only, and were left out in"
                                    + " all. If missing means no births, set --missing zero."));
        }
    }

    private static boolean isOutside(Range span) {
        return span.last() < MAIN_AGES.first() || span.first() > MAIN_AGES.last();
    }

    private void note(String note) {
        context.findings().note(code, note);
    }
}
