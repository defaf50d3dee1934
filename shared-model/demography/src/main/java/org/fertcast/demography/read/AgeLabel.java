package org.fertcast.demography.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An age as a file labels it. An open end, such as HFD's 12- and 55+, counts as that single age. */
record AgeLabel(int first, int last, boolean open) {
    private static final Pattern LABEL = Pattern.compile("(\\d\\d)([-+]?)");

    static @Nullable AgeLabel of(String text) {
        Matcher match = LABEL.matcher(text);
        if (!match.matches()) {
            return null;
        }
        int age = Integer.parseInt(match.group(1));
        return new AgeLabel(age, age, !match.group(2).isEmpty());
    }

    @Override
    public String toString() {
        return first + (open ? first < 35 ? "-" : "+" : "");
    }
}
