package org.fertcast.demography.notice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A kind of note or warning, with its code and English wording. The kinds are the enum constants of this package. */
public interface NoticeKind {
    /** The name of the enum's constant. */
    String name();

    Wording wording();

    /**
     * Returns the kind's code, which is its name in lower case with hyphens. Codes are stored and users' programs rely
     * on them, so never rename a kind.
     */
    default String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Makes a notice of this kind. The values fill the sentence's placeholders, in the order of their first use. */
    default Notice with(Object... values) {
        List<String> names = wording().placeholders();
        if (names.size() != values.length) {
            throw new IllegalArgumentException(code() + " takes " + names + ", not " + values.length + " values");
        }
        Map<String, String> arguments = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            arguments.put(names.get(i), String.valueOf(values[i]));
        }
        return new Notice(code(), wording().severity(), arguments);
    }
}
