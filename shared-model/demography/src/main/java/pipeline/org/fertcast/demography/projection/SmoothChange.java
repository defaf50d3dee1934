package org.fertcast.demography.projection;

import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.joint.Reshaping;

/** The covariance of a smooth change to a curve that leaves its start and its knots where they are. */
final class SmoothChange {
    /** The autocorrelation of the change's slope from one year to the next. */
    private static final double PERSISTENCE = 0.8;

    private SmoothChange() {}

    /**
     * Returns the covariance of the change between the years after the origin. {@code shock} is the standard deviation
     * of the yearly shock to its slope.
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
