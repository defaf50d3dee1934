package org.fertcast.demography.projection;

import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.joint.Reshaping;

/**
 * The prior covariance of a smooth random change to a yearly series, such as log TFR. The change is 0 at the series'
 * start and in the years whose values targets have fixed.
 */
final class SmoothChange {
    /** The autocorrelation, from one year to the next, of the slope of a smooth random change to a yearly series. */
    private static final double PERSISTENCE = 0.8;

    private SmoothChange() {}

    /**
     * Returns the covariance, between the years after the origin, of a smooth random change to a yearly series. The
     * change is 0 in the years for which {@code knots} already holds a target value. {@code shock} is the standard
     * deviation of the yearly innovation in its slope.
     */
    static SimpleMatrix covariance(TargetCurve knots, double shock) {
        SimpleMatrix effects = new SimpleMatrix(Reshaping.YEARS, Reshaping.YEARS);
        for (int year = knots.start(); year < Reshaping.YEARS; year++) {
            double slope = shock;
            double level = 0;
            for (int later = year; later < Reshaping.YEARS; later++, slope *= PERSISTENCE) {
                level += slope;
                effects.set(later, year, level);
            }
        }
        SimpleMatrix covariance = effects.mult(effects.transpose());
        for (int year : knots.fixedYears()) {
            SimpleMatrix column = covariance.getColumn(year - 1);
            covariance = covariance.minus(column.mult(column.transpose()).divide(column.get(year - 1)));
        }
        return covariance;
    }
}
