package org.fertcast.demography.table;

import java.math.BigDecimal;
import java.math.MathContext;

/** The one way in which numbers are printed, so that every output agrees. */
public final class Numbers {
    private static final MathContext DIGITS = new MathContext(10);

    private Numbers() {}

    /** Ten significant digits at most, with a decimal point and no exponent. */
    public static String format(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
