package org.fertcast.demography.driven;

/**
 * A schedule of rates that is a function of a few parameters, called drivers, which are forecast as time series. Any
 * finite values of the drivers give finite rates.
 */
interface DrivenCurve {
    /**
     * Computes the rates by single age from the curve's parameters, {@code drivers}, and writes them into
     * {@code rates}.
     */
    void rates(double[] drivers, double[] rates);

    /**
     * Computes the rates for many sets of the curve's parameters, from {@code drivers[parameter][set]} into
     * {@code rates[age][set]}.
     */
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
