package org.fertcast.demography.series;

/** The orders of the AR and MA parts, and whether the differenced series has a mean. */
record ArimaOrder(int p, int q, boolean constant) {
    int coefficients() {
        return p + q + (constant ? 1 : 0);
    }
}
