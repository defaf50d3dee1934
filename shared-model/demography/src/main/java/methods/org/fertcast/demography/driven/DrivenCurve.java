package org.fertcast.demography.driven;

/** Turns the values of a few drivers into one year's rates. Any finite values give finite rates. */
interface DrivenCurve {
    /** Overwrites the rates by single age. */
    void rates(double[] drivers, double[] rates);

    /** The same at many points: overwrites {@code rates[age][point]} from {@code drivers[driver][point]}. */
    default void atPoints(double[][] drivers, double[][] rates) {
        double[] values = new double[drivers.length];
        double[] schedule = new double[rates.length];
        for (int point = 0; point < rates[0].length; point++) {
            for (int k = 0; k < values.length; k++) {
                values[k] = drivers[k][point];
            }
            rates(values, schedule);
            for (int x = 0; x < schedule.length; x++) {
                rates[x][point] = schedule[x];
            }
        }
    }
}
