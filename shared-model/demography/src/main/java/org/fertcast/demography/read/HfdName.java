package org.fertcast.demography.read;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the name of one of HFD's files by age says, such as DEUTNPasfrRR.
 *
 * @param code empty for an all-country file
 * @param shape RR, VV, VH or TR
 */
record HfdName(String code, Quantity quantity, String shape) {
    private static final Pattern NAME =
            Pattern.compile("(?is)(.{0,40}?)[ _.-]?(?<!tot)(asfr|births|expos)(RR|VV|VH|TR)(?:bo)?(?![a-z]).*");

    static @Nullable HfdName of(String stem) {
        Matcher match = NAME.matcher(stem);
        if (!match.matches()) {
            return null;
        }
        Quantity quantity = switch (match.group(2).toLowerCase(Locale.ROOT)) {
            case "asfr" -> Quantity.RATES;
            case "births" -> Quantity.BIRTHS;
            default -> Quantity.WOMEN;
        };
        return new HfdName(match.group(1), quantity, match.group(3).toUpperCase(Locale.ROOT));
    }
}
