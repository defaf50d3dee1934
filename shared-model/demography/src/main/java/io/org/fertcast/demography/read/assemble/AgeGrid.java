package org.fertcast.demography.read.assemble;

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
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.values.AgeSpans;
import org.fertcast.demography.read.values.LexisShape;
import org.fertcast.demography.read.values.SlotValues;

/**
 * The years and age groups of one of a population's tables. They are taken from the leading series (the rates, or else
 * the births), and other series such as women are then laid out on the same grid.
 */
public final class AgeGrid {
    private static final Range MAIN_AGES = new Range(15, 49);

    private final String code;
    private final LexisShape shape;
    private final Findings findings;
    private final Range years;
    private AgeGroups ages;
    private boolean settledEnds;
    private boolean warnedOfZeros;

    private AgeGrid(String code, LexisShape shape, Findings findings, Range years, AgeGroups ages) {
        this.code = code;
        this.shape = shape;
        this.findings = findings;
        this.years = years;
        this.ages = ages;
    }

    public static AgeGrid of(
            SlotValues lead, LexisShape shape, Content content, String code, Budget budget, Findings findings) {
        AgeSpans spans = AgeSpans.of(lead.ages());
        spans.notes().forEach(note -> findings.note(code, note));
        AgeGrid grid = new AgeGrid(code, shape, findings, lead.years(), groups(spans, lead, code, findings));
        budget.spend(
                Limit.CELLS, Math.max(0, (long) grid.years.size() * grid.ages.count() - lead.cells()), lead.file());
        if (shape != LexisShape.HORIZONTAL) {
            grid.dropLateEnds(lead, content);
            grid.settledEnds = true;
        }
        return grid;
    }

    /**
     * Returns a series of rates, births or women at this grid's years and age groups. An age group that the series
     * lacks is built from narrower groups, or else split from a wider group.
     */
    public Surface surface(SlotValues series, Content content) {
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
                    complete(row, new Regrouping(series, year, spans, content), content, series.missingIsZero());
                }
            }
        }
        if (content != Content.WOMEN && shape != LexisShape.HORIZONTAL) {
            zeroLostEnds(values, series);
        }
        return new Surface(years.first(), ages, values);
    }

    /** Returns a series of births at this grid's age groups, in all the years that the series has. */
    Surface inAllYears(SlotValues births) {
        AgeGrid longer = new AgeGrid(code, shape, findings, births.years(), ages);
        longer.settledEnds = settledEnds;
        longer.warnedOfZeros = warnedOfZeros;
        return longer.surface(births, Content.BIRTHS);
    }

    /**
     * Returns whether the last age group is open-ended but was taken to end before age 49, as when 40+ follows
     * five-year groups and is read as 40-44.
     */
    boolean endsOpenEarly(SlotValues lead) {
        Range last = ages.span(ages.count() - 1);
        return last.size() > 1
                && last.last() < MAIN_AGES.last()
                && AgeSpans.of(lead.ages()).spans().entrySet().stream()
                        .anyMatch(
                                span -> span.getKey().open() && span.getValue().equals(last));
    }

    private void complete(double[] row, Regrouping regrouping, Content content, boolean missingIsZero) {
        boolean zero = missingIsZero && content != Content.WOMEN && shape != LexisShape.HORIZONTAL;
        for (int g = 0; g < row.length; g++) {
            if (Double.isNaN(row[g])) {
                row[g] = regrouping.over(ages.span(g));
                if (!Double.isNaN(row[g]) && regrouping.isSplit(ages.span(g))) {
                    note("Where " + content.word() + " are given only for a wider age group, it was split,"
                            + " keeping its total.");
                } else if (Double.isNaN(row[g]) && zero) {
                    row[g] = 0;
                    note("Missing " + content.word() + " were taken as zero, as asked.");
                }
            }
        }
    }

    private static AgeGroups groups(AgeSpans spans, SlotValues lead, String code, Findings findings) {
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
            findings.note(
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

    /**
     * Sets the missing rates or births of an age group outside 15-49 to zero, after the first
     * {@link History#LONGEST_GAP} years in which it is missing. Otherwise every later year would be incomplete, and so
     * useless to forecasts. Each year's treatment depends only on that year and earlier years.
     */
    private void zeroLostEnds(double[][] values, SlotValues series) {
        for (int g = 0; g < ages.count(); g++) {
            int missing = 0;
            for (int t = 0; t < values.length && settledEnds && isOutside(ages.span(g)); t++) {
                if (series.has(years.first() + t) && Double.isNaN(values[t][g]) && ++missing > History.LONGEST_GAP) {
                    values[t][g] = 0;
                    if (!warnedOfZeros) {
                        warnedOfZeros = true;
                        findings.add(Remark.inPopulation(
                                Remark.Kind.COVERAGE,
                                code,
                                "ages outside 15-49 are missing in many years, and count as no births in those from "
                                        + (years.first() + t) + "."));
                    }
                }
            }
        }
    }

    /**
     * Removes from the grid the ages outside 15-49 that the first years lack. They are left out of all years, so that
     * adding later years never changes the earlier years.
     */
    private void dropLateEnds(SlotValues lead, Content content) {
        Surface whole = surface(lead, content);
        int[] firstYears =
                years.stream().filter(lead::has).limit(History.LONGEST_GAP + 1L).toArray();
        IntPredicate rare = g ->
                isOutside(ages.span(g)) && Arrays.stream(firstYears).allMatch(year -> Double.isNaN(whole.get(year, g)));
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
            findings.add(Remark.inPopulation(
                    Remark.Kind.COVERAGE,
                    code,
                    "the ages outside " + ages.range() + " are missing in the first years, and were left out in"
                            + " all. If missing means no births, set --missing zero."));
        }
    }

    private static boolean isOutside(Range span) {
        return span.last() < MAIN_AGES.first() || span.first() > MAIN_AGES.last();
    }

    private void note(String note) {
        findings.note(code, note);
    }
}
