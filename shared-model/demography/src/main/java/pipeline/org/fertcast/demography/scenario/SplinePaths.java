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
 * A scenario's assumed values, by year, of the TFR and of the three ages that define Schmertmann's (2003) quadratic
 * spline for rates by age. They start from the spline fitted to the rates of the scenario's starting year, and a
 * parameter with no assumed values stays there. The fit's residuals fade over ten years, so that the first year has no
 * jump.
 *
 * @param peak the values of P, the age at which fertility peaks
 * @param half the values of H, the age after the peak at which fertility has fallen to half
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
