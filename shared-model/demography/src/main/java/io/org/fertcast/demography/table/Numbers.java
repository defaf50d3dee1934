package org.fertcast.demography.table;

import org.fertcast.demography.core.Decimals;

/** The one way in which numbers are printed, so that every output agrees. */
public final class Numbers {
    private Numbers() {}

    /** Ten significant digits at most, with a decimal point and no exponent. */
    public static String format(double value) {
        return Decimals.format(value);
    }
}
