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
        return rounded(value).stripTrailingZeros().toPlainString();
    }

    /** Finding a double's shortest decimal is slow, and matters only where the eleventh digit is next to a tie. */
    private static BigDecimal rounded(double value) {
        double size = Math.abs(value);
        double power = 1;
        // Powers of ten are exact up to 1e22.
        for (int scale = 0; scale <= 22 && size * power < 1e10; scale++, power *= 10) {
            double scaled = size * power;
            if (scaled >= 1e9 && Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-4) {
                return BigDecimal.valueOf(value < 0 ? -Math.round(scaled) : Math.round(scaled), scale);
            }
        }
        return BigDecimal.valueOf(value).round(DIGITS);
    }
}
