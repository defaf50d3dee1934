package org.fertcast.demography.driven;

import java.util.List;
import org.fertcast.demography.model.QuadraticSpline;

/** Schmertmann's spline. Its drivers are held within what human fertility allows, which only far horizons test. */
final class SplineCurve implements Curve {
    static final List<String> DRIVERS = List.of("logR", "alpha", "P", "logHalfDecline");

    private static final double HIGHEST_RATE = 0.6;
    private static final double EARLIEST_PEAK = 15;
    private static final double LATEST_PEAK = 42;
    private static final double SHORTEST = 1;
    private static final double LONGEST_FALL = 25;

    private final double firstAge;

    /** The exact age that the first rate stands for. */
    SplineCurve(double firstAge) {
        this.firstAge = firstAge;
    }

    static double[] drivers(QuadraticSpline spline) {
        return new double[] {
            Math.log(spline.level()), spline.alpha(), spline.peak(), Math.log(spline.half() - spline.peak())
        };
    }

    @Override
    public void rates(double[] drivers, double[] rates) {
        double peak = Math.max(EARLIEST_PEAK, Math.min(LATEST_PEAK, drivers[2]));
        QuadraticSpline spline = new QuadraticSpline(
                Math.min(HIGHEST_RATE, Math.exp(drivers[0])),
                Math.max(0, Math.min(peak - SHORTEST, drivers[1])),
                peak,
                peak + Math.max(SHORTEST, Math.min(LONGEST_FALL, Math.exp(drivers[3]))));
        for (int x = 0; x < rates.length; x++) {
            rates[x] = spline.rate(firstAge + x);
        }
    }
}
