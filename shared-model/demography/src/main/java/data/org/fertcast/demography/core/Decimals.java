package org.fertcast.demography.core;

import java.math.BigDecimal;
import java.math.MathContext;

/** Formats numbers for all tables and messages, so that a value is printed alike everywhere. */
@Internal
public final class Decimals {

    private static final MathContext DIGITS = new MathContext(10);

    private Decimals() {}

    /** Formats a number with at most ten significant digits, a decimal point and no exponent. */
    public static String format(double value) {
        return rounded(value).stripTrailingZeros().toPlainString();
    }

    /**
     * Rounds to ten significant digits. {@code BigDecimal.valueOf(double)} is slow, so it is used only for values that
     * are near a rounding tie, very large or very small.
     */
    private static BigDecimal rounded(double value) {
        double size = Math.abs(value);
        double power = 1;
        // A double holds the powers of ten exactly up to 1e22.
        for (int scale = 0; scale <= 22 && size * power < 1e10; scale++, power *= 10) {
            double scaled = size * power;
            if (scaled >= 1e9 && Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-4) {
                return BigDecimal.valueOf(value < 0 ? -Math.round(scaled) : Math.round(scaled), scale);
            }
        }
        return BigDecimal.valueOf(value).round(DIGITS);
    }
}
