package org.fertcast.demography.scenario;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Paths of the three index ages of Schmertmann's (2003) spline, and of the TFR. They start at the spline fitted to the
 * starting schedule, and a parameter without a path keeps that value. The fit's residuals fade over ten years, so that
 * the first year has no jump.
 *
 * @param peak the path of P, the age at which fertility peaks
 * @param half the path of H, the age after the peak at which fertility has fallen to half
 */
public record SplinePaths(
        @Nullable Map<Integer, Double> peak,
        @Nullable Map<Integer, Double> half,
        @Nullable Map<Integer, Double> alpha,
        @Nullable Map<Integer, Double> tfr)
        implements Assumption {
    private static final double FADING_YEARS = 10;

    @Override
    public double[][] rates(Start start) {
        Frame frame = start.frame();
        Schedule observed = start.observed();
        QuadraticSpline fitted = QuadraticSpline.of(QuadraticSpline.fit(observed));
        double[] residuals =
                Vectors.difference(shares(observed.rates()), shares(fitted.rates(frame.ages(), frame.definition())));
        TimePath onset = start.path("spline.alpha", alpha, fitted.alpha());
        TimePath top = start.path("spline.peak", peak, fitted.peak());
        TimePath halfway = start.path("spline.half", half, fitted.half());
        TimePath level = start.path("spline.tfr", tfr, observed.tfr());
        return start.byHorizon(h -> {
            if (!(onset.at(h) < top.at(h)
                    && top.at(h) < halfway.at(h)
                    && frame.ages().contains((int) top.at(h)))) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "In %d the spline has alpha %.1f, peak %.1f and half %.1f. They must rise in that order, with the peak within the ages %s.",
                        frame.origin() + h,
                        onset.at(h),
                        top.at(h),
                        halfway.at(h),
                        frame.ages()));
            }
            double[] shape = shares(new QuadraticSpline(1, onset.at(h), top.at(h), halfway.at(h))
                    .rates(frame.ages(), frame.definition()));
            Vectors.addScaled(shape, Math.max(0, 1 - h / FADING_YEARS), residuals);
            return Vectors.scaled(
                    level.at(h),
                    shares(Arrays.stream(shape).map(share -> Math.max(0, share)).toArray()));
        });
    }

    private static double[] shares(double[] rates) {
        return Vectors.scaled(1 / Arrays.stream(rates).sum(), rates);
    }
}
