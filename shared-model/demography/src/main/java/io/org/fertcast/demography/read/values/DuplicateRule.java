package org.fertcast.demography.read.values;

import java.util.Locale;
import java.util.function.BiConsumer;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.mapping.Duplicates;

/**
 * Decides which value to keep when the input gives two for the same population, year and age. The same value twice is
 * always accepted.
 */
final class DuplicateRule {

    private DuplicateRule() {}

    /**
     * Reports a duplicate cell with its two values, and returns the value to keep.
     *
     * @param where a sentence, with a leading blank, that says where the first value was found; or empty
     */
    static double settle(
            Duplicates rule, double first, double second, String where, BiConsumer<Remark.Kind, String> report) {
        String twice = "a duplicate, given as " + Decimals.format(first) + " and as " + Decimals.format(second) + ".";
        if (first == second) {
            report.accept(Remark.Kind.DUPLICATE, "given twice with the same value, and counted once.");
        } else if (rule == Duplicates.REFUSE) {
            report.accept(
                    Remark.Kind.CONFLICT,
                    twice + where + " If one corrects the other, --duplicates keeps the first or the last.");
        } else {
            report.accept(Remark.Kind.DUPLICATE, twice + " The " + rule.name().toLowerCase(Locale.ROOT) + " was kept.");
        }
        return rule == Duplicates.LAST ? second : first;
    }
}
