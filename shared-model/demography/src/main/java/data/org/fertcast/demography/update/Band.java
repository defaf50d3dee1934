package org.fertcast.demography.update;

/** The values that a new observation may have without raising doubt. */
record Band(double low, double high) {
    /** Beyond this factor from its band, a value is more likely in another unit than merely surprising. */
    private static final double OTHER_UNIT = 30;

    /** The number of births by which a band is widened for small counts. */
    static final double FEW_BIRTHS = 3;

    /** Makes a band between two logarithms, widened at each end by a tolerance on the same scale. */
    static Band ofLogs(double low, double high, double tolerance) {
        return new Band(Math.exp(low - tolerance), Math.exp(high + tolerance));
    }

    boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** Returns the kind of doubt that a value outside the band raises. */
    Doubt.Kind kindOf(double value, Doubt.Kind usual) {
        return value > OTHER_UNIT * high || (value > 0 && value < low / OTHER_UNIT) ? Doubt.Kind.UNIT : usual;
    }

    /** Widens a band of counts by the chance variation of a few births, which logarithms cannot express. */
    Band forCounts() {
        return new Band(Math.max(0, Math.floor(low - FEW_BIRTHS)), Math.ceil(high + FEW_BIRTHS));
    }
}
