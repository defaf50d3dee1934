package org.fertcast.demography.read.checks;

import java.math.BigDecimal;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.values.AgeSpans;
import org.fertcast.demography.read.values.LexisShape;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.Slot;
import org.fertcast.demography.read.values.SlotValues;
import org.fertcast.demography.read.values.TableValues;
import org.jspecify.annotations.Nullable;

/**
 * Converts one table's rates to rates per woman, and refuses values that were evidently misread, such as percentages
 * taken for rates.
 */
public final class TableChecks {

    /** The rate per woman in a five-year age group above which a warning is given. Few populations have exceeded it. */
    private static final double HIGHEST_PEAK = 0.4;

    private static final double HIGHEST_TFR = 15;

    private final TableValues values;
    private final Mapping mapping;
    private final String name;
    private final DataOrigin origin;

    private TableChecks(TableValues values, DataOrigin origin) {
        this.values = values;
        this.origin = origin;
        mapping = values.table().mapping();
        name = values.table().name();
    }

    /**
     * Checks that a table's years, rates and totals are plausible and agree with each other. It also converts the rates
     * to rates per woman, and records their unit in the mapping (the statement of how to read the table).
     */
    public static void apply(TableValues values, DataOrigin origin) {
        TableChecks checks = new TableChecks(values, origin);
        if (!origin.hfdLayout()) {
            checks.refuseShares(checks.rates(slot -> slot.order() <= Slot.ALL));
        }
        checks.checkYears();
        checks.toRatesPerWoman();
        checks.checkCohorts();
        PrintedTotalsCheck printed = new PrintedTotalsCheck(values);
        printed.compare();
        printed.warnOfLaterYears();
        checks.checkTotals();
    }

    private void checkYears() {
        Range years = values.observedYears();
        int now = Year.now(ZoneOffset.UTC).getValue();
        if (origin.ownForecast()) {
            warn(Remark.Kind.ASSUMPTION, "these are forecasts, and are read as if they had been observed.");
        } else if (years != null && !origin.simulated() && years.last() > now && mapping.lastYear == null) {
            throw Refusal.incomplete(
                    name,
                    "its years run to " + years.last() + ". Years in the future are projections, not observations"
                            + (years.first() < now
                                    ? ", and the table does not say where they start. Name the last observed year with --last-year."
                                    : "."));
        } else if (years != null
                && !origin.simulated()
                && years.last() >= now
                && (mapping.hasAges() || years.last() > now)) {
            warn(
                    Remark.Kind.ASSUMPTION,
                    years.last() + " is not over, so its values are incomplete or projected (see --last-year).");
        } else if (years != null
                && mapping.lastYear == null
                && !origin.simulated()
                && Vocabulary.says(values.footer(), Term.PROJECTION)
                && !dropsProjections()) {
            warn(
                    Remark.Kind.ASSUMPTION,
                    "a note speaks of a projection. If some years are projected, name the last observed one with --last-year.");
        }
    }

    /** Returns whether the rows that are labelled as projected are left out already. */
    private boolean dropsProjections() {
        return mapping.columns.stream()
                .flatMap(column -> column.drop.stream())
                .anyMatch(label -> Vocabulary.says(label, Term.PROJECTION));
    }

    private void toRatesPerWoman() {
        List<SlotValues> totals = rates(slot -> slot.order() <= Slot.ALL);
        List<SlotValues> all = rates(slot -> true);
        if (all.isEmpty()) {
            return;
        }

        PrintedTotalsCheck own = new PrintedTotalsCheck(values);
        if (!mapping.groupSums && own.showGroupSums()) {
            mapping.groupSums = true;
            warn(
                    Remark.Kind.ASSUMPTION,
                    "the groups add up to the table's own total, so each was read as the sum of its ages' rates.");
        }
        if (mapping.groupSums) {
            all.forEach(SlotValues::divideByWidths);
        }
        RateUnits units = new RateUnits(totals);
        Integer stated = own.power(true);
        int power = mapping.unit != null && !(origin.hfdLayout() && units.isPerWoman())
                ? mapping.unit
                : units.power(stated == null ? statedUnit() : stated, name);
        mapping.unit = power == 1 ? null : Integer.valueOf(power);
        if (power > 0) {
            all.forEach(series -> series.divide(power));
        }
        if (power > 0 || !origin.isHfdLike()) {
            values.findings()
                    .note(
                            name,
                            "Rates are " + RateUnits.words(power)
                                    + (power > 0 ? ", and were converted to rates per woman." : "."));
        }
        checkHighestRate(power, totals);
    }

    private @Nullable Integer statedUnit() {
        return Stream.of(
                        values.words(),
                        values.table().title().text(),
                        values.table().header().lines().stream().map(Line::text).collect(Collectors.joining(" ")))
                .map(Vocabulary::unit)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private void refuseShares(List<SlotValues> rates) {
        double[] sums = RateUnits.sums(rates, false);
        if (addUpTo(sums, 100, 0.005)) {
            throw Refusal.unrelated(
                    name,
                    "the values add up to 100 in every year: they are percentages, the shares of each age, and not rates.");
        }
        if (sums.length > 1 && (addUpTo(sums, 1, 0.002) || addUpTo(sums, 1000, 0.002))) {
            warn(
                    Remark.Kind.IMPLAUSIBLE,
                    "the values add up to " + Math.round(sums[0]) + " in every year, as shares do and rates do not.");
        }
    }

    private static boolean addUpTo(double[] sums, double whole, double tolerance) {
        return sums.length > 0
                && Arrays.stream(sums)
                                .filter(sum -> Math.abs(sum / whole - 1) < tolerance)
                                .count()
                        >= 0.9 * sums.length;
    }

    private void checkHighestRate(int power, List<SlotValues> rates) {
        Remark at = values.highestRateAt();
        double highest = values.highestRate() / Math.pow(10, power);
        if (at == null || mapping.groupSums) {
            return;
        }
        if (highest > 1) {
            values.findings()
                    .add(at.saying("a rate of " + Decimals.format(values.highestRate()) + " " + RateUnits.words(power)
                            + " is impossible (see --unit)."));
        } else if (highest > HIGHEST_PEAK
                && rates.size() < 100
                && rates.stream().allMatch(TableChecks::isGrouped)) {
            warn(
                    Remark.Kind.IMPLAUSIBLE,
                    "a rate of " + Validation.rounded(highest)
                            + " is very high for an age group. If each group holds the sum of its ages' rates,"
                            + " the TFR is five times too high: set groupSums in a mapping.");
        }
    }

    private void checkCohorts() {
        boolean groups = values.populations().stream()
                .flatMap(population -> population.series().entrySet().stream())
                .anyMatch(entry -> entry.getKey().shape() == LexisShape.HORIZONTAL && isGrouped(entry.getValue()));
        if (groups) {
            throw Refusal.incomplete(
                    name,
                    "its years are birth cohorts, not calendar years, and cohorts can only be read by single ages.");
        }
    }

    private static boolean isGrouped(SlotValues series) {
        return AgeSpans.of(series.ages()).finest().stream()
                        .filter(span -> span.size() > 1)
                        .count()
                > 2;
    }

    private void checkTotals() {
        double[] tfrs = values.populations().stream()
                .flatMap(population -> population.totals().values().stream())
                .filter(total -> total.kind() == Total.Kind.TFR)
                .mapToDouble(Total::value)
                .sorted()
                .toArray();
        double median = tfrs.length == 0 ? 1 : tfrs[tfrs.length / 2];
        boolean perThousand = median > 600 && median < 9500;
        if (perThousand) {
            values.findings().note(name, "The TFRs are per 1,000 women, and were converted.");
        }
        MonthlyBirths.settle(values);
        for (PopulationValues population : values.populations()) {
            population
                    .totals()
                    .replaceAll((key, total) -> perThousand && key.kind() == Total.Kind.TFR
                            ? new Total(
                                    key.year(),
                                    key.month(),
                                    key.kind(),
                                    BigDecimal.valueOf(total.value())
                                            .movePointLeft(3)
                                            .doubleValue(),
                                    total.area(),
                                    key.month() == Total.WHOLE_YEAR ? total.knownDecimals() + 3 : 0,
                                    false)
                            : total);
            population.totals().values().stream()
                    .filter(total -> total.kind() == Total.Kind.TFR && (total.value() < 0.4 || total.value() > 9.5))
                    .forEach(total -> values.findings()
                            .add(new Remark(
                                    total.value() > HIGHEST_TFR ? Remark.Kind.IMPOSSIBLE : Remark.Kind.IMPLAUSIBLE,
                                    name,
                                    null,
                                    population.code(),
                                    total.year(),
                                    "",
                                    "a TFR of " + Validation.rounded(total.value()) + " is "
                                            + (total.value() > HIGHEST_TFR ? "impossible." : "implausible."))));
        }
    }

    private List<SlotValues> rates(Predicate<Slot> chosen) {
        return values.populations().stream()
                .flatMap(population -> population.series().entrySet().stream())
                .filter(entry -> entry.getKey().content() == Content.RATES && chosen.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private void warn(Remark.Kind kind, String message) {
        values.findings().add(Remark.inFile(kind, name, message));
    }
}
