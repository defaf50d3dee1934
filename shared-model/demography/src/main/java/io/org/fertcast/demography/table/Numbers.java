package org.fertcast.demography.table;

import org.fertcast.demography.core.Decimals;

/** Formats numbers for all tables and exports, so that a value is printed alike everywhere. */
public final class Numbers {
    private Numbers() {}

    /** Formats a number with at most ten significant digits, a decimal point and no exponent. */
    public static String format(double value) {
        return Decimals.format(value);
    }
}
