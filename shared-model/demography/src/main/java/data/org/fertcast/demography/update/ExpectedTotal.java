package org.fertcast.demography.update;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Total;
import org.jspecify.annotations.Nullable;

/** Forecasts the band of one total from the totals before it, or failing those from the population's rates. */
final class ExpectedTotal {
    /** The smallest half-widths of a band, as logarithms. */
    private static final double LEAST = 0.15;

    private static final double LEAST_WITHOUT_SEASONS = 0.25;
    private static final double LEAST_FROM_RATES = 0.4;

    /** The half-width for history that is loaded in bulk, where real shocks are common and only blunders are sought. */
    private static final double GROSS = Math.log(2);

    private static final int YEARS_BACK = 7;
    private static final int FEWEST_YEARS_FOR_SEASONS = 3;
    private static final int USUAL_YEARS = 3;
    private static final double DAYS_IN_A_YEAR = 365.25;

    private ExpectedTotal() {}

    /**
     * Returns the band of a total; empty if there is nothing to forecast it from.
     *
     * @param earlier the totals before it that are of its kind and length, oldest first
     * @param population its population; null if that has no rates
     * @param gross whether only a blunder should fall outside
     */
    static Optional<Band> of(Total total, List<Total> earlier, @Nullable Population population, boolean gross) {
        int reach = (gross ? 1 : YEARS_BACK) * (total.month() == Total.WHOLE_YEAR ? 1 : 12);
        List<Total> history = earlier.subList(Math.max(0, earlier.size() - reach), earlier.size()).stream()
                .filter(one -> one.area() == total.area())
                .toList();
        Optional<Band> band = history.isEmpty()
                ? Optional.ofNullable(population).flatMap(one -> fromRates(total, one, gross))
                : fromHistory(total, history, gross);
        return total.kind() == Total.Kind.BIRTHS ? band.map(Band::forCounts) : band;
    }

    private static Optional<Band> fromHistory(Total total, List<Total> history, boolean gross) {
        if (total.kind() == Total.Kind.TFR && history.stream().anyMatch(one -> one.value() == 0)) {
            return Optional.empty();
        }
        boolean monthly = total.month() != Total.WHOLE_YEAR;
        List<List<Total>> years = history.stream().collect(Collectors.groupingBy(Total::year)).values().stream()
                .filter(months -> months.size() == 12)
                .toList();
        boolean seasonal = years.size() >= FEWEST_YEARS_FOR_SEASONS;
        double[] seasons = seasonal ? seasons(years) : new double[13];
        Total last = history.get(history.size() - 1);
        Band level = Levels.next(
                history.stream()
                        .mapToDouble(one -> level(one) - seasons[one.month()])
                        .toArray(),
                monthly ? 12 : USUAL_YEARS,
                gross ? GROSS : monthly && !seasonal ? LEAST_WITHOUT_SEASONS : LEAST,
                total.kind() == Total.Kind.BIRTHS ? Math.sqrt(2 / (last.value() + 1)) : 0,
                (ChronoUnit.MONTHS.between(last.end(), total.end()) - (monthly ? 1 : 12)) / 12.0);
        double scale = share(total) * Math.exp(seasons[total.month()]);
        return Optional.of(new Band(level.low() * scale, level.high() * scale));
    }

    private static Optional<Band> fromRates(Total total, Population population, boolean gross) {
        int year = Math.max(population.rates().firstYear(), Math.min(total.year(), population.lastYear()));
        double births = Yearly.births(population, year) * share(total);
        double expected = total.kind() == Total.Kind.TFR ? Yearly.tfr(population, year) : births;
        if (!(expected > 0)) {
            return Optional.empty();
        }
        double chance = births > 0 ? Levels.DEVIATIONS / Math.sqrt(births) : 0;
        return Optional.of(Band.ofLogs(
                Math.log(expected),
                Math.log(expected),
                Math.max(gross ? GROSS : LEAST_FROM_RATES, chance)
                        + Levels.DRIFT_PER_YEAR * Math.abs(total.year() - year)));
    }

    /** Returns each month's median distance from its year's median level, indexed by the month's number. */
    private static double[] seasons(List<List<Total>> years) {
        Map<Integer, Double> middles = years.stream()
                .collect(Collectors.toMap(
                        months -> months.get(0).year(),
                        months -> Levels.median(months.stream()
                                .mapToDouble(ExpectedTotal::level)
                                .toArray())));
        return IntStream.rangeClosed(0, 12)
                .mapToDouble(month -> month == Total.WHOLE_YEAR
                        ? 0
                        : Levels.median(years.stream()
                                .map(months -> months.get(month - 1))
                                .mapToDouble(one -> level(one) - middles.getOrDefault(one.year(), 0.0))
                                .toArray()))
                .toArray();
    }

    /** Returns the logarithm of a total at its yearly rate. A month without births counts as half a birth. */
    private static double level(Total total) {
        return Math.log((total.value() == 0 ? 0.5 : total.value()) / share(total));
    }

    /** Returns the share of a year's value that a total should have. A month's TFR is already a yearly rate. */
    private static double share(Total total) {
        return total.month() == Total.WHOLE_YEAR || total.kind() == Total.Kind.TFR
                ? 1
                : total.end().lengthOfMonth() / DAYS_IN_A_YEAR;
    }
}
