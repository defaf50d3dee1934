package org.fertcast.demography.read.labels;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a value counts. */
public enum Content {
    RATES,
    BIRTHS,
    WOMEN,
    TFR,
    /** Something that is not read, such as a mean age, deaths or a share. */
    OTHER;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What a header or a row's label says. The mere word "women" says nothing, as it may only name the sex. */
    public static @Nullable Content of(String label) {
        if (Vocabulary.says(label, Term.SUMMARY, Term.NOT_FERTILITY) || Vocabulary.isShare(label)) {
            return OTHER;
        }
        return Vocabulary.says(label, Term.TFR) ? TFR : named(label);
    }

    /** What a label in a column of contents says, where "women" is one of them. Beside an age, a TFR's word heads rates. */
    public static Content ofRow(String label, boolean byAge) {
        Content content = of(label);
        if (content == null) {
            return Vocabulary.says(label, Term.FEMALE) ? WOMEN : OTHER;
        }
        return content == TFR && byAge && AgeLabel.of(label) != null ? RATES : content;
    }

    /** What a title says. It can list much that the table does not hold. */
    public static @Nullable Content ofTitle(String title) {
        Content named = Vocabulary.says(title, Term.TFR) ? RATES : named(title);
        return named == null && Vocabulary.says(title, Term.FEMALE) ? WOMEN : named;
    }

    private static @Nullable Content named(String text) {
        if (Vocabulary.says(text, Term.RATE) || Vocabulary.unit(text) != null) {
            return RATES;
        }
        if (Vocabulary.says(text, Term.BIRTHS)) {
            return BIRTHS;
        }
        if (Vocabulary.says(text, Term.FERTILITY)) {
            return RATES;
        }
        return Vocabulary.says(text, Term.POPULATION, Term.EXPOSURE) ? WOMEN : null;
    }
}
