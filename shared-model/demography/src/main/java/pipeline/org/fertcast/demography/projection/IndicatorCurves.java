package org.fertcast.demography.projection;

import java.util.Map;
import java.util.Set;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.joint.PathMover;
import org.fertcast.demography.joint.Reshaping;
import org.fertcast.demography.numeric.SampleQuantiles;

/**
 * The three yearly series of adjustments by which the user's targets change a forecast's TFR or mean age, while they
 * are being fitted: one for the centre, and one each for the spread below and above it. See {@link Reshaping}.
 */
final class IndicatorCurves {
    final TargetCurve knots;
    final double[] centre;
    final double[] below;
    final double[] above;

    /**
     * Builds the yearly adjustments that make one indicator, the TFR or the mean age, meet the user's targets.
     * {@code samples} holds, for each target, the indicator's sorted values on the paths simulated without targets.
     */
    IndicatorCurves(ModelPaths model, int start, Map<Target, double[]> samples) {
        knots = new TargetCurve(start);
        TargetCurve lower = new TargetCurve(start);
        TargetCurve upper = new TargetCurve(start);
        samples.forEach((target, sorted) -> {
            int year = target.year() - model.origin();
            double point = model.point(target);
            knots.put(year, distance(target.indicator(), target.value(), point));
            Target.Band band = target.band();
            lower.put(year, band == null ? 0 : logSpread(target, point, band.lo80(), SampleQuantiles.of(sorted, 0.1)));
            upper.put(year, band == null ? 0 : logSpread(target, point, band.hi80(), SampleQuantiles.of(sorted, 0.9)));
        });
        centre = knots.curve();
        below = lower.curve();
        above = upper.curve();
    }

    /**
     * Changes the centre so that the indicator itself, and not its distance from the model, is the monotone cubic
     * through the targets. An indicator without targets keeps following the model.
     *
     * @param points the model's point forecast of the indicator, from the year after the origin
     */
    void runThrough(Set<Target> targets, int origin, double[] points) {
        if (targets.isEmpty()) {
            return;
        }
        int start = knots.start();
        // With no later year known, the line starts from the model's level at the origin. The observed one has noise.
        double first = start > 0 ? points[start - 1] : 2 * points[0] - points[1];
        TargetCurve line = new TargetCurve(start);
        targets.forEach(target -> line.put(target.year() - origin, target.value() - first));
        double[] rise = line.curve();
        Target.Indicator indicator = targets.iterator().next().indicator();
        for (int h = start; h < centre.length; h++) {
            centre[h] = h < points.length ? distance(indicator, first + rise[h], points[h]) : centre[h - 1];
        }
    }

    /** Returns a value's distance from the model's: the log of their ratio for the TFR, and years for the mean age. */
    private static double distance(Target.Indicator indicator, double value, double point) {
        return indicator == Target.Indicator.TFR ? StrictMath.log(value / point) : value - point;
    }

    Parameters stored() {
        return Reshaping.curves(centre, below, above);
    }

    /**
     * Returns the log of the factor by which the paths' spread must be scaled to move a limit of the model's 80%
     * interval to the limit that the user asked for. It inverts the formula of {@link PathMover}.
     */
    private static double logSpread(Target target, double point, double asked, double limit) {
        double factor = target.indicator() == Target.Indicator.TFR
                ? (Math.sqrt(asked) - Math.sqrt(target.value()))
                        / (Math.sqrt(limit) - Math.sqrt(point))
                        * Math.sqrt(target.value() / point)
                : (asked - target.value()) / (limit - point);
        if (!(factor > 0 && factor < 50)) {
            throw new BadInputException(
                    "The band of the target " + target.words()
                            + " cannot be met, because the model has next to no spread there to widen. Leave out lo80 and hi80.");
        }
        return StrictMath.log(factor);
    }
}
