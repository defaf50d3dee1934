package org.fertcast.demography.read.mapping;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.read.labels.Content;
import org.jspecify.annotations.Nullable;

/**
 * The parts of the name of one of HFD's files by age, such as DEUTNPasfrRR.
 *
 * @param code the population's code; empty for an all-country file
 * @param shape HFD's code for the Lexis shape: RR, VV, VH or TR
 */
public record HfdName(String code, Content content, String shape) {
    private static final Pattern NAME =
            Pattern.compile("(?is)(.{0,40}?)[ _.-]?(?<!tot)(asfr|births|expos)(RR|VV|VH|TR)(?:bo)?(?![a-z]).*");

    public static @Nullable HfdName of(String stem) {
        Matcher match = NAME.matcher(stem);
        if (!match.matches()) {
            return null;
        }
        Content content = switch (match.group(2).toLowerCase(Locale.ROOT)) {
            case "asfr" -> Content.RATES;
            case "births" -> Content.BIRTHS;
            default -> Content.WOMEN;
        };
        return new HfdName(match.group(1), content, match.group(3).toUpperCase(Locale.ROOT));
    }
}
