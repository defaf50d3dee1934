package org.fertcast.demography.read.detect;

import java.util.Collection;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;

/** The sex that a label names. */
enum Sexes {
    FEMALE,
    MALE,
    BOTH,
    NONE;

    static Sexes of(String label) {
        boolean female = Vocabulary.says(label, Term.FEMALE, Term.GIRLS);
        boolean male = Vocabulary.says(label, Term.MALE, Term.BOYS);
        if (Vocabulary.says(label, Term.BOTH_SEXES) || (female && male)) {
            return BOTH;
        }
        return female ? FEMALE : male ? MALE : NONE;
    }

    /**
     * Returns the sex that a label names, in a column that is known to hold sexes. In such a column, the label may also
     * be a word for the total, an initial such as F, or an ISO 5218 code (1 for male, 2 for female).
     */
    static Sexes inColumn(String label, Collection<String> all) {
        String code = Words.plain(label);
        if (of(label) != NONE) {
            return of(label);
        }
        // If the column also has H (Spanish hombres, men), then M stands for mujeres, women.
        if (code.matches("[fwvkz2]|gesw|sex f")
                || (code.equals("m") && all.stream().anyMatch("h"::equalsIgnoreCase))) {
            return FEMALE;
        }
        if (code.matches("[mh1]|gesm|sex m")) {
            return MALE;
        }
        return code.matches("[039]?|1 2") || Vocabulary.says(label, Term.TOTAL) ? BOTH : NONE;
    }

    static boolean isOne(String label) {
        return of(label) != NONE;
    }

    static boolean isMale(String label) {
        return of(label) == MALE;
    }
}
