package org.fertcast.demography.read.checks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.values.AgeSpans;
import org.fertcast.demography.read.values.SlotValues;
import org.jspecify.annotations.Nullable;

/** Decides whether a table's rates are per woman, per 1,000 or per 10,000, from the TFR that each unit would give. */
final class RateUnits {

    private static final double LOWEST_TFR = 0.5;
    private static final double HIGHEST_TFR = 9.5;

    /** The highest median sum of a year's rates at which the rates are still taken to be per woman. */
    private static final double HIGHEST_PER_WOMAN = 12;

    /** The TFR of each year in the table's own unit (the sum of group width x rate), in rising order. */
    private final double[] totals;

    RateUnits(List<SlotValues> rates) {
        totals = sums(rates, true);
    }

    /**
     * Sums each year's rates over the ages, and returns the positive sums from smallest to largest. If {@code byWidth},
     * each rate is first multiplied by the width of its age group.
     */
    static double[] sums(List<SlotValues> all, boolean byWidth) {
        return all.stream()
                .flatMapToDouble(series -> {
                    AgeSpans spans = AgeSpans.of(series.ages());
                    return series.years().stream()
                            .filter(series::has)
                            .mapToDouble(year -> byWidth ? spans.total(series, year) : spans.sum(series, year));
                })
                .filter(total -> total > 0)
                .sorted()
                .toArray();
    }

    /**
     * Returns the unit of the rates as a power of ten, such as 3 for per 1,000 women. An unclear unit is refused.
     *
     * @param stated the power that the table's text or its printed TFR implies, which is used only if it is plausible
     */
    int power(@Nullable Integer stated, String file) {
        if (stated != null && isPlausible(stated)) {
            return stated;
        }
        if (isPerWoman()) {
            return 0;
        }
        List<Integer> plausible = Stream.of(3, 4).filter(this::isPlausible).toList();
        if (plausible.size() == 2 && quantile(0.1) < 0.4e4) {
            return 3;
        }
        if (plausible.size() == 1 && stated == null) {
            return plausible.get(0);
        }
        throw new Refusal(
                file,
                "the unit is unclear. A year's values add up to about " + Math.round(quantile(0.5)) + ", which is "
                        + (plausible.size() == 2
                                ? "a plausible TFR both per 1,000 and per 10,000 women."
                                : "no plausible TFR "
                                        + (stated == null
                                                ? "per woman, per 1,000 or per 10,000."
                                                : words(stated) + ", as the table has it.")
                                        + " If they are births or women, the table must say so."),
                Stream.concat(
                                Stream.of(2, 3, 4)
                                        .filter(this::isPlausible)
                                        .map(power -> new Refusal.Remedy("unit", "1" + "0".repeat(power))),
                                Stream.of("births", "women").map(content -> new Refusal.Remedy("content", content)))
                        .toList());
    }

    boolean isPerWoman() {
        return quantile(0.5) <= HIGHEST_PER_WOMAN;
    }

    static String words(int power) {
        return power == 0 ? "per woman" : String.format(Locale.ROOT, "per %,d women", (int) Math.pow(10, power));
    }

    private boolean isPlausible(int power) {
        double scale = Math.pow(10, power);
        return quantile(0.5) >= LOWEST_TFR * scale && quantile(0.75) <= HIGHEST_TFR * scale;
    }

    private double quantile(double share) {
        return totals.length == 0 ? 0 : totals[(int) Math.round(share * (totals.length - 1))];
    }
}
