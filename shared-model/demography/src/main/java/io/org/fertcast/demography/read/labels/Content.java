package org.fertcast.demography.read.labels;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The quantity that a value in a table measures. */
public enum Content {
    RATES,
    BIRTHS,
    WOMEN,
    TFR,
    /** A measure that Fertcast does not read, such as a mean age, deaths or a share. */
    OTHER;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the quantity (such as rates or births) that a header or row label names, or null if it names none. The
     * word "women" alone gives null, as it may only name the sex.
     */
    public static @Nullable Content of(String label) {
        if (Vocabulary.says(label, Term.SUMMARY, Term.NOT_FERTILITY) || Vocabulary.isShare(label)) {
            return OTHER;
        }
        return Vocabulary.says(label, Term.TFR) ? TFR : named(label);
    }

    /**
     * Returns the quantity (such as rates or births) that a label names in a column that says what each row holds.
     * There "women" means numbers of women, and a word for the TFR beside an age means rates by age.
     */
    public static Content ofRow(String label, boolean byAge) {
        Content content = of(label);
        if (content == null) {
            return Vocabulary.says(label, Term.FEMALE) ? WOMEN : OTHER;
        }
        return content == TFR && byAge && AgeLabel.of(label) != null ? RATES : content;
    }

    /**
     * Returns whether a title speaks of rates, births or women, or null if of none. Words for measures that Fertcast
     * does not read, such as deaths, are ignored, since a title can list much that the table does not hold.
     */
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
