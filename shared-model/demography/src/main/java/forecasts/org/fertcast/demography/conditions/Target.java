package org.fertcast.demography.conditions;

import java.util.Arrays;
import java.util.Locale;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A value that the user sets for the future: the median, and optionally the 80% band around it.
 *
 * @param year for completed fertility, the cohort
 * @param band null to keep the model's spread
 */
public record Target(
        Indicator indicator,
        int year,
        double value,
        @Nullable Band band) {
    /** A measure of fertility whose future value a user can set, with the lowest and highest value accepted. */
    public enum Indicator {
        TFR("TFR", 0.1, 10),
        MAB("mean age", 18, 42),
        CFR("completed fertility", 0.1, 10);

        private final String words;
        private final double least;
        private final double most;

        Indicator(String words, double least, double most) {
            this.words = words;
            this.least = least;
            this.most = most;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns the indicator's name as it is written in a sentence, such as "mean age". */
        public String words() {
            return words;
        }

        /** Returns the phrase for a target's year or cohort, such as "in 2050" or "for the cohort of 1990". */
        public String when(int year) {
            return (this == CFR ? "for the cohort of " : "in ") + year;
        }

        public static Indicator of(String id) {
            return Arrays.stream(values())
                    .filter(indicator -> indicator.id().equals(id))
                    .findFirst()
                    .orElseThrow(() ->
                            new BadInputException("There are targets for tfr, mab and cfr, but not for '" + id + "'."));
        }
    }

    /** The limits of the 80% prediction interval that the user wants around the target's value. */
    public record Band(double lo80, double hi80) {}

    public Target {
        String subject = "The target for " + indicator.words + " " + indicator.when(year);
        for (double number : band == null ? new double[] {value} : new double[] {value, band.lo80, band.hi80}) {
            if (!(number >= indicator.least && number <= indicator.most)) {
                throw new BadInputException(subject + " must be from " + indicator.least + " to " + indicator.most
                        + ", not " + number + ".");
            }
        }
        if (band != null && !(band.lo80 < value && value < band.hi80)) {
            throw new BadInputException(subject + " needs lo80 < value < hi80, since no target makes the future"
                    + " certain. It has " + band.lo80 + ", " + value + " and " + band.hi80 + ".");
        }
    }

    /** Creates a target without a band, which moves the median and keeps the model's spread. */
    public Target(Indicator indicator, int year, double value) {
        this(indicator, year, value, null);
    }

    /** Returns the target as a phrase for messages, such as "TFR 1.7 in 2050". */
    public String words() {
        return indicator.words + " "
                + java.math.BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + " " + indicator.when(year);
    }
}
