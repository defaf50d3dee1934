package org.fertcast.demography.read;

import java.util.Locale;

/** What a value counts. */
enum Quantity {
    RATES,
    BIRTHS,
    WOMEN;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
