package org.fertcast.demography.read.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.sparse.SparseHistories;

/** Looks for values that are unlikely, rates that disagree with their counts, and gaps. */
public final class Validation {
    private static final double HIGHEST_RATE = 0.6;
    private static final double LOWEST_TFR = 0.4;
    private static final double HIGHEST_TFR = 9.5;

    /** A TFR that no population reaches. If most years exceed it, the births or the women were misread. */
    private static final double ABSURD_TFR = 20;

    /**
     * The share of a schedule's peak rate above which the rate at its first age suggests that ages are missing. The
     * limit for the last age is a tenth of this.
     */
    private static final double HIGHEST_END = 0.25;

    private static final double CHANCE = 4;

    private final String code;
    private final LexisTable table;
    private final Surface rates;
    private final Findings findings;

    private Validation(Population population, Findings findings) {
        this.code = population.code();
        this.table = population.period();
        this.rates = table.rates();
        this.findings = findings;
    }

    public static void check(Population population, boolean missingIsZero, Findings findings) {
        Validation validation = new Validation(population, findings);
        validation.checkTotals(population);
        validation.checkCells();
        validation.checkEnds();
        validation.checkGaps(population.lastYear(), missingIsZero);
    }

    /** Returns whether every rate equals births divided by exposure, to within HFD's rounding. */
    public static boolean agrees(LexisTable table) {
        return table.rates().years().stream()
                .allMatch(year -> IntStream.range(0, table.rates().ages().count())
                        .noneMatch(g -> Math.abs(
                                        quotient(table, year, g) - table.rates().get(year, g))
                                > 2e-5));
    }

    /**
     * Returns a sentence for each year whose births by age disagree with its given total or its months. Only those are
     * used.
     */
    public static List<String> disagreements(TotalSeries one, TotalSeries other) {
        TotalSeries given = one.overlaidWith(other).withoutSummed();
        return Stream.concat(one.totals().stream(), other.totals().stream())
                .filter(Total::summed)
                .flatMap(summed -> disagreement(summed, given).stream())
                .toList();
    }

    private static Optional<String> disagreement(Total summed, TotalSeries given) {
        String start = "the births of " + summed.year() + " by age add up to " + Math.round(summed.value());
        Total total =
                given.find(summed.year(), Total.WHOLE_YEAR, Total.Kind.BIRTHS).orElse(null);
        if (total != null) {
            return Math.abs(total.value() - summed.value()) > TotalSeries.LARGEST_GAP * total.value()
                    ? Optional.of(
                            start + ", but the year's total is " + Math.round(total.value()) + ". The total is kept.")
                    : Optional.empty();
        }
        if (!given.monthsContradict(summed)) {
            return Optional.empty();
        }
        double[] months = given.monthlyBirths(summed.year());
        long sum = Math.round(Arrays.stream(months).sum());
        return Optional.of(start
                + (months.length == 12
                        ? ", but its months to " + sum + "."
                        : ", and only " + months.length + " of its months to " + sum
                                + ", so they cannot be those of a whole year.")
                + " Only the months are used.");
    }

    private static double quotient(LexisTable table, int year, int group) {
        Surface births = table.births();
        Surface exposure = table.exposure();
        return births == null || exposure == null ? Double.NaN : births.get(year, group) / exposure.get(year, group);
    }

    private void checkTotals(Population population) {
        double[] totals = rates.years().stream()
                .mapToDouble(year -> population.schedule(year).tfr())
                .toArray();
        if (Arrays.stream(totals).filter(tfr -> tfr > ABSURD_TFR).count() * 2 > totals.length) {
            add(
                    Remark.Kind.IMPOSSIBLE,
                    "the TFR is above 20 in most years. Are the women given in thousands, or births and women swapped?");
        }
        for (int t = 0; t < totals.length; t++) {
            if (totals[t] < LOWEST_TFR || totals[t] > HIGHEST_TFR) {
                findings.add(new Remark(
                        Remark.Kind.IMPLAUSIBLE,
                        "",
                        null,
                        code,
                        rates.firstYear() + t,
                        "",
                        "a TFR of " + rounded(totals[t]) + " is implausible."));
            }
        }
    }

    private void checkCells() {
        for (int year = rates.firstYear(); year <= rates.lastYear(); year++) {
            for (int g = 0; g < rates.ages().count(); g++) {
                double rate = rates.get(year, g);
                double quotient = quotient(table, year, g);
                if (rate > HIGHEST_RATE && !isChance(year, g, HIGHEST_RATE / 3)) {
                    add(Remark.Kind.IMPLAUSIBLE, year, g, "a rate of " + rounded(rate) + " per woman is implausible.");
                } else if (isSpike(year, g)) {
                    add(
                            Remark.Kind.IMPLAUSIBLE,
                            year,
                            g,
                            "the rate " + rounded(rate) + " is far from those of the ages and years beside it.");
                }
                if (Double.isInfinite(quotient)) {
                    add(Remark.Kind.DISAGREEMENT, year, g, "there are births but no women.");
                } else if (Math.abs(quotient - rate) > 0.0005 + 0.01 * rate) {
                    // A rate may differ from births over exposure by 1% plus 0.0005 before it is reported. The 0.0005
                    // allows for rates printed as whole numbers per 1,000.
                    add(
                            Remark.Kind.DISAGREEMENT,
                            year,
                            g,
                            "the rate is " + rounded(rate) + " but births over exposure is " + rounded(quotient) + ".");
                }
            }
        }
    }

    /**
     * Returns whether a rate looks like a misplaced decimal mark: five times above or below its neighbours in both age
     * and year, by a margin that chance does not explain.
     */
    private boolean isSpike(int year, int g) {
        if (g == 0 || g == rates.ages().count() - 1) {
            return false;
        }
        double rate = rates.get(year, g);
        double highest = Math.max(rates.get(year, g - 1), rates.get(year, g + 1));
        double lowest = Math.min(rates.get(year, g - 1), rates.get(year, g + 1));
        for (int other = year - 1; other <= year + 1; other += 2) {
            if (!Double.isNaN(rates.get(other, g))) {
                highest = Math.max(highest, rates.get(other, g));
                lowest = Math.min(lowest, rates.get(other, g));
            }
        }
        return (rate > 5 * highest + 0.02 || lowest > 5 * rate + 0.02)
                && !isChance(year, g, rate > highest ? highest : lowest);
    }

    /**
     * Returns whether Poisson noise explains the gap between a rate and the rate {@code beside}, given the number of
     * women. The square root of a Poisson count has a standard deviation of one half.
     */
    private boolean isChance(int year, int g, double beside) {
        Surface exposure = table.exposure();
        Surface births = table.births();
        double women = exposure != null
                ? exposure.get(year, g)
                : births != null ? births.get(year, g) / rates.get(year, g) : Double.NaN;
        return Math.abs(Math.sqrt(rates.get(year, g)) - Math.sqrt(beside)) * Math.sqrt(women) < CHANCE;
    }

    private void checkEnds() {
        AgeGroups ages = rates.ages();
        double[] sums = IntStream.range(0, ages.count())
                .mapToDouble(g -> Arrays.stream(rates.series(g))
                        .filter(rate -> !Double.isNaN(rate))
                        .sum())
                .toArray();
        double limit = HIGHEST_END * Arrays.stream(sums).max().orElse(0);
        if ((ages.firstAge() > 15 && sums[0] > limit) || (ages.lastAge() < 44 && sums[sums.length - 1] > limit / 10)) {
            add(
                    Remark.Kind.COVERAGE,
                    "only the ages " + ages.range() + " are given, so the TFR is too low. Is the file truncated?");
        }
    }

    private void checkGaps(int lastComplete, boolean missingIsZero) {
        List<Integer> incomplete = rates.years().stream()
                .filter(year -> !rates.isComplete(year) && !isEmptyEnd(year))
                .boxed()
                .toList();
        if (incomplete.isEmpty()) {
            return;
        }
        if (rates.years().stream().allMatch(year -> rates.isComplete(year) == ((year - rates.firstYear()) % 5 == 0))) {
            findings.note(code, "Rates are given for every fifth year. Forecasts interpolate between them.");
            return;
        }
        List<Integer> ages = IntStream.range(0, rates.ages().count())
                .filter(g -> incomplete.stream().anyMatch(year -> Double.isNaN(rates.get(year, g))))
                .mapToObj(rates.ages()::start)
                .toList();
        String where = "rates are missing in " + Words.runs(incomplete)
                + (ages.size() < rates.ages().count() ? " at ages " + Words.runs(ages) : "") + ". ";
        History history = SparseHistories.of(Population.of(code, LexisTable.ofRates(rates)), rates.years(), null);
        // If empty cells stood for no births, some would lie at the ages where births are rare.
        boolean atRareAges = ages.stream().anyMatch(age -> age < 20 || age >= 40);
        String zeros =
                !missingIsZero && atRareAges && ages.size() < rates.ages().count()
                        ? " If missing means no births, set --missing zero."
                        : "";
        add(
                Remark.Kind.GAP,
                history == null
                        ? where + "No year is complete, so there can be no forecast." + zeros
                        : where + "Forecasts use " + new Range(history.rates().firstYear(), lastComplete)
                                + ": short gaps are interpolated, and the years before a long one are left out."
                                + zeros);
    }

    /** Returns whether a year is the first or last and has no women, as before a founding or after a dissolution. */
    private boolean isEmptyEnd(int year) {
        Surface women = table.exposure();
        return women != null
                && (year == rates.firstYear() || year == rates.lastYear())
                && Arrays.stream(women.row(year)).sum() == 0;
    }

    private void add(Remark.Kind kind, String message) {
        findings.add(Remark.inPopulation(kind, code, message));
    }

    private void add(Remark.Kind kind, int year, int group, String message) {
        Range age = rates.ages().span(group);
        findings.add(new Remark(kind, "", null, code, year, age.toString(), message));
    }

    static String rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString()
                : "infinity";
    }
}
