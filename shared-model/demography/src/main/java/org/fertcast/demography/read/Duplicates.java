package org.fertcast.demography.read;

import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.fertcast.demography.core.Decimals;

/** What becomes of a cell that is given twice. The same value twice is always accepted. */
enum Duplicates {
    REFUSE,
    FIRST,
    LAST;

    /**
     * Stores a value that may be there already, and reports it if it is.
     *
     * @param finding places a kind and a message
     * @param advice how else the user can tell the two apart; empty, or a sentence that starts with a blank
     */
    void put(
            Series series,
            int year,
            AgeLabel age,
            double value,
            BiConsumer<Finding.Kind, String> finding,
            Supplier<String> advice) {
        double before = series.get(year, age);
        if (Double.isNaN(before) || this == LAST) {
            series.put(year, age, value);
        }
        if (before == value) {
            finding.accept(Finding.Kind.DUPLICATE, "given twice with the same value, and counted once.");
        } else if (!Double.isNaN(before)) {
            String twice =
                    "a duplicate, given as " + Decimals.format(before) + " and as " + Decimals.format(value) + ".";
            if (this == REFUSE) {
                finding.accept(
                        Finding.Kind.CONFLICT,
                        twice + advice.get() + " The option --duplicates keeps the first or the last.");
            } else {
                finding.accept(
                        Finding.Kind.DUPLICATE, twice + " The " + name().toLowerCase(Locale.ROOT) + " was kept.");
            }
        }
    }
}
