package org.fertcast.demography.read.checks;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.TableValues;

/** Mends and checks a table's totals by month: months to come, sums from January on, and each year's own total. */
final class MonthlyBirths {
    /** Where this many births are expected, a count of none means that they are not counted yet. */
    private static final int NEVER_NONE = 10;

    /** A month next to one with this many births never has none. */
    private static final int MANY = 30;

    /** No season gives a month this many times the births of another. */
    private static final double SEASONAL_GROWTH = 1.7;

    private final TableValues values;
    private final Set<String> warned = new HashSet<>();

    private MonthlyBirths(TableValues values) {
        this.values = values;
    }

    static void settle(TableValues values) {
        MonthlyBirths months = new MonthlyBirths(values);
        months.forAllAndEach(months::dropMonthsToCome);
        months.forAllAndEach(months::undoRunningSums);
        // A sum from January that is repeated for the months to come has now left zeros.
        months.forAllAndEach(months::dropMonthsToCome);
        values.populations().forEach(months::dropUncounted);
        values.populations().forEach(months::checkYears);
        months.warnOfLostMonths();
    }

    private void forAllAndEach(Consumer<List<PopulationValues>> mend) {
        mend.accept(values.populations());
        values.populations().forEach(population -> mend.accept(List.of(population)));
    }

    /** Warns of a month that no population has, although the months before and after it are given. */
    private void warnOfLostMonths() {
        Set<Integer> given = values.populations().stream()
                .flatMap(population -> population.totals().values().stream())
                .filter(total -> total.kind() == Total.Kind.BIRTHS && total.month() != Total.WHOLE_YEAR)
                .map(MonthlyBirths::serial)
                .collect(Collectors.toSet());
        List<String> lost = given.stream()
                .filter(month -> !given.contains(month + 1) && given.contains(month + 2))
                .sorted()
                .map(month ->
                        YearMonth.of((month + 1) / 12, (month + 1) % 12 + 1).toString())
                .toList();
        if (!lost.isEmpty()) {
            warn(Remark.Kind.GAP, "no births were found for " + Words.listed(lost) + ".");
        }
    }

    /**
     * Drops the zeros after these populations' last month with births, unless births are so few that there may have
     * been none. The totals of years that have only such months go with them.
     */
    private void dropMonthsToCome(List<PopulationValues> populations) {
        TreeMap<Integer, Double> sums = new TreeMap<>();
        populations.stream()
                .flatMap(population -> population.totals().values().stream())
                .filter(total -> total.month() != Total.WHOLE_YEAR)
                .forEach(total -> sums.merge(
                        serial(total),
                        total.kind() == Total.Kind.TFR && total.value() > 0 ? NEVER_NONE : total.value(),
                        Double::sum));
        int last = sums.descendingMap().entrySet().stream()
                .filter(sum -> sum.getValue() > 0)
                .mapToInt(Map.Entry::getKey)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        double usual = sums.subMap(last - 11, true, last, true).values().stream()
                .mapToDouble(sum -> sum)
                .average()
                .orElse(0);
        if (usual * sums.tailMap(last, false).size() >= NEVER_NONE) {
            populations.forEach(population ->
                    population.totals().values().removeIf(total -> serial(total) > last && total.value() == 0));
            values.findings()
                    .note(
                            populations.size() == 1
                                    ? populations.get(0).code()
                                    : values.table().name(),
                            "The zeros after month " + (last % 12 + 1) + " of " + last / 12
                                    + " were taken for months to come, and left out.");
        }
    }

    /** Drops the zeros before or between months with many births, as a place has for the time before it existed. */
    private void dropUncounted(PopulationValues population) {
        TreeMap<Integer, Double> counted = new TreeMap<>();
        population.totals().values().stream()
                .filter(total -> total.kind() == Total.Kind.BIRTHS && total.month() != Total.WHOLE_YEAR)
                .filter(total -> total.value() > 0)
                .forEach(total -> counted.put(serial(total), total.value()));
        boolean dropped = population.totals().values().removeIf(total -> {
            Map.Entry<Integer, Double> before = counted.lowerEntry(serial(total));
            Map.Entry<Integer, Double> after = counted.higherEntry(serial(total));
            return total.kind() == Total.Kind.BIRTHS
                    && total.value() == 0
                    && after != null
                    && after.getValue() >= MANY
                    && (before == null || before.getValue() >= MANY);
        });
        if (dropped) {
            warn(Remark.Kind.GAP, "zeros beside months with many births were taken for missing counts, and left out.");
        }
    }

    /** Takes the differences of births that grow through every year in proportion to the month's number. */
    private void undoRunningSums(List<PopulationValues> populations) {
        List<List<Total>> years = populations.stream()
                .flatMap(population -> byYear(population).values().stream())
                .filter(months -> months.size() > 1)
                .toList();
        // One of several populations needs more evidence, as each is another chance of an accident.
        if (!areRunningSums(years, populations.size() < values.populations().size() ? 6 : 3)) {
            return;
        }
        for (PopulationValues population : populations) {
            byYear(population).forEach((year, months) -> {
                for (int i = 0; i < months.size(); i++) {
                    Total sum = months.get(i);
                    PopulationValues.TotalKey key = new PopulationValues.TotalKey(year, sum.month(), sum.kind());
                    double before = i > 0 && months.get(i - 1).month() == sum.month() - 1
                            ? months.get(i - 1).value()
                            : sum.month() == 1 ? 0 : Double.NaN;
                    if (sum.value() >= before) {
                        population
                                .totals()
                                .put(key, new Total(year, sum.month(), sum.kind(), sum.value() - before, sum.area()));
                    } else {
                        population.totals().remove(key);
                    }
                }
            });
        }
        warn(
                Remark.Kind.ASSUMPTION,
                "the births grow through each year as sums from January do, so their differences were read.");
    }

    /**
     * Returns whether the years' months hardly ever fall, as they may after a correction, and grow by more than this
     * many standard deviations and more than any season explains.
     */
    private static boolean areRunningSums(List<List<Total>> years, int deviations) {
        long steps = 0;
        long falls = 0;
        double firsts = 0;
        double lasts = 0;
        double least = 0;
        for (List<Total> months : years) {
            Total first = months.get(0);
            Total last = months.get(months.size() - 1);
            steps += months.size() - 1;
            falls += IntStream.range(1, months.size())
                    .filter(i -> months.get(i).value() < months.get(i - 1).value())
                    .count();
            firsts += first.value();
            lasts += last.value();
            least += first.value() * Math.pow((double) last.month() / first.month(), 0.65);
        }
        return falls * 20 <= steps
                && lasts > Math.max(least, SEASONAL_GROWTH * firsts)
                && lasts - firsts > deviations * Math.sqrt(lasts + firsts);
    }

    /**
     * Drops a year's total of births if it is only the sum of the months reported so far, since it would look like a
     * collapse in births. It also warns if twelve months disagree with their year's total.
     */
    private void checkYears(PopulationValues population) {
        byYear(population).forEach((year, given) -> {
            Total whole =
                    population.totals().get(new PopulationValues.TotalKey(year, Total.WHOLE_YEAR, Total.Kind.BIRTHS));
            double sum = given.stream().mapToDouble(Total::value).sum();
            if (whole != null && given.size() < 12 && whole.value() < sum * (1 + 0.5 / given.size())) {
                population.totals().keySet().removeIf(key -> key.year() == year && key.month() == Total.WHOLE_YEAR);
                values.findings()
                        .note(
                                population.code(),
                                "The total of " + year + " is that of some of its months, and was left out.");
            } else if (whole != null
                    && given.size() > 2
                    && sum > 100
                    && whole.value() > 1.8 * 12 * sum / given.size()) {
                population.totals().values().remove(whole);
                warn(Remark.Kind.COVERAGE, "the total of " + year + " is that of several years, and was left out.");
            } else if (whole != null && given.size() == 12 && Math.abs(whole.value() - sum) > 10 + 0.02 * sum) {
                values.findings()
                        .add(new Remark(
                                Remark.Kind.DISAGREEMENT,
                                values.table().name(),
                                null,
                                population.code(),
                                year,
                                "",
                                "the months add up to " + Decimals.format(sum) + ", but the year's total is "
                                        + Decimals.format(whole.value()) + "."));
            }
        });
    }

    private void warn(Remark.Kind kind, String message) {
        if (warned.add(message)) {
            values.findings().add(Remark.inFile(kind, values.table().name(), message));
        }
    }

    /** Returns each year's births by month, in the order of the months. */
    private static Map<Integer, List<Total>> byYear(PopulationValues population) {
        return population.totals().values().stream()
                .filter(total -> total.kind() == Total.Kind.BIRTHS && total.month() != Total.WHOLE_YEAR)
                .sorted(Comparator.comparingInt(Total::month))
                .collect(Collectors.groupingBy(Total::year, TreeMap::new, Collectors.toList()));
    }

    /** Numbers the months through the years. A year's total has the number of its January. */
    private static int serial(Total total) {
        return 12 * total.year() + Math.max(0, total.month() - 1);
    }
}
