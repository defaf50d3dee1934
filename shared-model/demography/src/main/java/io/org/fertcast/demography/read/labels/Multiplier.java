package org.fertcast.demography.read.labels;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the power of ten by which a format says that its counts are to be multiplied. */
public final class Multiplier {
    private static final Pattern CODE = Pattern.compile("(-?\\d)(?:[.,]0)?(?: ?[:-] .*)?");
    private static final Pattern THOUSAND = Pattern.compile("1 ?000(?: \\D.*)?");

    /** The names of the powers from 0 to 6 in SDMX's code list, and in its commonest translations. */
    private static final List<String> NAMES = List.of(
            "units?|unites?|unidades|unita|einheiten|einer|eins|ones?",
            "tens|dizaines|decenas|decine",
            "hundreds|centaines|centenas|centinaia",
            "mille|mil",
            "tens of thousands",
            "hundreds of thousands",
            "millions?|millionen|millones|milioni|miljoner");

    private Multiplier() {}

    /** Returns the power in a cell such as "3", "3: Thousands" or "Thousands", or null if the cell names none. */
    public static @Nullable Integer of(String cell) {
        Matcher code = CODE.matcher(cell);
        if (code.matches()) {
            return Integer.valueOf(code.group(1));
        }
        String words = Words.plain(cell);
        for (int power = 0; power < NAMES.size(); power++) {
            if (words.matches(NAMES.get(power))) {
                return power;
            }
        }
        return Vocabulary.isJust(cell, Term.THOUSANDS) ? 3 : null;
    }

    /** Returns the power in a unit such as "1 000 persons" or "millions", or 0. */
    public static int ofUnit(String unit) {
        String words = Words.plain(unit);
        if (words.matches("(?:in )?(?:" + NAMES.get(6) + ")(?: .*)?")) {
            return 6;
        }
        return Vocabulary.isInThousands(unit) || THOUSAND.matcher(words).matches() ? 3 : 0;
    }
}
