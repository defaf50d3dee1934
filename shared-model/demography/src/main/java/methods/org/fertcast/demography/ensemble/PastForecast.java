package org.fertcast.demography.ensemble;

/** A past forecast, made out of sample, and the roots that were then observed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
record PastForecast(PointForecast point, double[] outcome, ErrorSize.Cells cells) {
    /** The years back from the origin within which outcomes calibrate the bands. */
    static final int WINDOW = 25;

    /** With fewer past forecasts than this at a horizon, the user is told that its bands are mostly assumed. */
    static final int FEW = 10;

    private static final double MEMORY = 0.9;

    PastForecast(PointForecast point, double[] outcome) {
        this(point, outcome, new ErrorSize.Cells(point));
    }

    int targetYear() {
        return point.start().year() + point.horizon().years();
    }

    /** How much it counts in a calibration at the origin. */
    double weight(int origin) {
        return StrictMath.pow(MEMORY, origin - targetYear());
    }
}
