package org.fertcast.demography.ensemble;

/** A past forecast, made out of sample, with the square-root rates that were observed in its target year. */
@SuppressWarnings("ArrayRecordComponent") // The record is internal and never compared.
record PastForecast(PointForecast point, double[] outcome, ErrorSize.Cells cells) {
    /** The number of years before the origin whose outcomes are used to calibrate the bands. */
    static final int WINDOW = 25;

    /**
     * With fewer past forecasts than this at a horizon, the user is told that the prediction intervals there rest
     * mostly on prior assumptions, and not on past errors.
     */
    static final int FEW = 10;

    private static final double MEMORY = 0.9;

    PastForecast(PointForecast point, double[] outcome) {
        this(point, outcome, new ErrorSize.Cells(point));
    }

    int targetYear() {
        return point.start().year() + point.horizon().years();
    }

    /**
     * Returns this forecast's weight when the prediction intervals of a forecast from {@code origin} are calibrated on
     * past errors. Older outcomes get less weight.
     */
    double weight(int origin) {
        return StrictMath.pow(MEMORY, origin - targetYear());
    }
}
