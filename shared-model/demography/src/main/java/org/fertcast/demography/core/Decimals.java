package org.fertcast.demography.core;

import java.math.BigDecimal;
import java.math.MathContext;

/** The one way in which numbers are printed, so that tables and messages agree. */
@Internal
public final class Decimals {

    private static final MathContext DIGITS = new MathContext(10);

    private Decimals() {}

    /** Ten significant digits at most, with a decimal point and no exponent. */
    public static String format(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
