package org.fertcast.demography.read.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.values.AgeSpans;
import org.fertcast.demography.read.values.LexisShape;
import org.fertcast.demography.read.values.Slot;
import org.fertcast.demography.read.values.SlotValues;
import org.fertcast.demography.read.values.TableValues;
import org.jspecify.annotations.Nullable;

/** Compares what was read by age with the TFRs and the sums that the table gives itself. */
final class PrintedTotalsCheck {

    private static final double HIGHEST_TFR = 12;

    /**
     * The relative difference allowed between the computed and the printed TFR. It covers a TFR rounded to one decimal,
     * and births at an unknown age that an office has distributed.
     */
    private static final double TOLERANCE = 0.04;

    private static final double MISREAD = 0.3;

    private record Pair(TableValues.OwnTotal key, double own, SlotValues series, AgeSpans spans) {
        double ours(boolean byWidth) {
            return byWidth ? spans.total(series, key.year()) : spans.sum(series, key.year());
        }
    }

    private final TableValues values;

    PrintedTotalsCheck(TableValues values) {
        this.values = values;
    }

    /**
     * Returns the power of ten by which the summed rates exceed the table's printed TFRs, or null if their median ratio
     * is not near a power of ten.
     */
    @Nullable
    Integer power(boolean byWidth) {
        double[] ratios = pairs(Content.TFR, Content.RATES).stream()
                .mapToDouble(pair -> pair.ours(byWidth) / tfr(pair.own()))
                .sorted()
                .toArray();
        double log = ratios.length == 0 ? Double.NaN : Math.log10(ratios[ratios.length / 2]);
        return Math.abs(log - Math.rint(log)) < 0.03 && log > -0.5 && log < 5.5
                ? Integer.valueOf((int) Math.rint(log))
                : null;
    }

    /**
     * Returns whether the rates add up to the table's printed TFR or total without being multiplied by the widths of
     * their age groups. If so, each group holds the sum of its ages' rates and not their mean.
     */
    boolean showGroupSums() {
        List<Pair> totals = pairs(Content.RATES, Content.RATES);
        boolean addUp = !totals.isEmpty()
                && totals.stream()
                        .allMatch(pair -> Math.abs(pair.ours(false) / pair.own() - 1) < 0.01
                                && pair.ours(true) > 3 * pair.own()
                                && pair.own() > 1
                                && pair.own() < HIGHEST_TFR);
        return power(true) == null && (Objects.equals(power(false), 0) || Objects.equals(power(false), 3) || addUp);
    }

    /**
     * Reports each year whose rates or births by age disagree with the table's printed TFR or total. The rates must
     * already have been converted to rates per woman.
     */
    void compare() {
        List<Pair> tfrs = pairs(Content.TFR, Content.RATES);
        boolean misread = tfrs.stream()
                                .filter(pair -> Math.abs(pair.ours(true) / tfr(pair.own()) - 1) > MISREAD)
                                .count()
                        * 2
                > tfrs.size();
        for (Pair pair : tfrs) {
            if (Math.abs(pair.ours(true) - tfr(pair.own())) > Math.max(0.055, TOLERANCE * tfr(pair.own()))) {
                report(
                        misread ? Remark.Kind.IMPOSSIBLE : Remark.Kind.DISAGREEMENT,
                        pair,
                        "the rates by age give a TFR of " + Validation.rounded(pair.ours(true))
                                + ", but the table's own is " + Validation.rounded(tfr(pair.own())) + ".");
            }
        }
        for (Pair pair : pairs(Content.BIRTHS, Content.BIRTHS)) {
            TableValues.OwnTotal key = pair.key();
            double ours = pair.ours(false)
                    + values.ownTotals()
                            .getOrDefault(new TableValues.OwnTotal(key.code(), key.year(), Content.BIRTHS, true), 0.0);
            if (Math.abs(ours - pair.own()) > 10 + 0.01 * pair.own()) {
                report(
                        Remark.Kind.DISAGREEMENT,
                        pair,
                        "the births by age add up to " + Decimals.format(ours) + ", but the table's own total is "
                                + Decimals.format(pair.own()) + ".");
            }
        }
    }

    /**
     * Warns of each population whose printed TFRs or total births go on after its last year by age. A table by age
     * gives no totals, so a forecast would not know of them.
     */
    void warnOfLaterYears() {
        warnOfLaterYears(Content.BIRTHS, Content.BIRTHS, "births");
        warnOfLaterYears(Content.TFR, Content.RATES, "tfr");
    }

    private void warnOfLaterYears(Content own, Content ours, String column) {
        Map<String, SlotValues> byCode = seriesByCode(ours);
        Map<String, List<Integer>> later = new TreeMap<>();
        values.ownTotals().forEach((key, total) -> {
            SlotValues series = byCode.get(key.code());
            if (key.content() == own
                    && !key.unknownAge()
                    && total > 0
                    && series != null
                    && key.year() > series.years().last()) {
                later.computeIfAbsent(key.code(), code -> new ArrayList<>()).add(key.year());
            }
        });
        later.forEach((code, years) -> values.findings()
                .add(Remark.inPopulation(
                        Remark.Kind.COVERAGE,
                        code,
                        values.table().name() + " has a total but no ages for "
                                + Words.runs(years.stream().sorted().toList())
                                + ", which was left out. A forecast can use it from a table population,year," + column
                                + ".")));
    }

    /** Converts a printed TFR to births per woman. Its size shows whether it is per 1, 100, 1,000 or 10,000 women. */
    static double tfr(double written) {
        return written <= HIGHEST_TFR
                ? written
                : written / (written < 600 ? 100 : written < 1000 * HIGHEST_TFR ? 1000 : 10_000);
    }

    private Map<String, SlotValues> seriesByCode(Content ours) {
        Map<String, SlotValues> byCode = new HashMap<>();
        values.populations()
                .forEach(population -> population.series().forEach((slot, series) -> {
                    if (slot.content() == ours
                            && slot.order() <= Slot.ALL
                            && (slot.shape() == LexisShape.SQUARE || slot.shape() == LexisShape.VERTICAL)) {
                        byCode.putIfAbsent(population.code(), series);
                    }
                }));
        return byCode;
    }

    private List<Pair> pairs(Content own, Content ours) {
        Map<String, SlotValues> byCode = seriesByCode(ours);
        Map<String, AgeSpans> spans = new HashMap<>();
        List<Pair> pairs = new ArrayList<>();
        values.ownTotals().forEach((key, total) -> {
            SlotValues series = byCode.get(key.code());
            if (key.content() == own && !key.unknownAge() && total > 0 && series != null && series.has(key.year())) {
                pairs.add(new Pair(
                        key, total, series, spans.computeIfAbsent(key.code(), code -> AgeSpans.of(series.ages()))));
            }
        });
        return pairs;
    }

    private void report(Remark.Kind kind, Pair pair, String message) {
        values.findings()
                .add(new Remark(
                        kind,
                        values.table().name(),
                        null,
                        pair.key().code(),
                        pair.key().year(),
                        "",
                        message));
    }
}
