package org.fertcast.demography.read;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Decides per how many women a table's rates are, from the total fertility that each reading would give. */
final class Units {
    private static final double LOWEST_TFR = 0.5;
    private static final double HIGHEST_TFR = 9.5;

    /** Up to here the rates can only be per woman. */
    private static final double HIGHEST_PER_WOMAN = 12;

    /** Each year's sum of rates, in rising order. */
    private final double[] totals;

    Units(List<Series> rates) {
        totals = rates.stream()
                .flatMapToDouble(series -> {
                    AgeSpans spans = AgeSpans.of(series.ages());
                    return series.years().stream().filter(series::has).mapToDouble(year -> spans.total(series, year));
                })
                .filter(total -> total > 0)
                .sorted()
                .toArray();
    }

    /** The power of ten. {@code stated} is what the table's text says, and counts only if it is plausible. */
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
        throw new BadInputException(file + ": the unit is unclear. A year's values add up to about "
                + Math.round(quantile(0.5)) + ", which is a plausible TFR "
                + (plausible.size() == 2
                        ? "both per 1,000 and per 10,000 women"
                        : stated == null ? "neither per woman, per 1,000 nor per 10,000" : "not in the unit stated")
                + ". Set --unit, or --content if the values are births or women.");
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
