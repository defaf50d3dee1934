package org.fertcast.demography.driven;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.Knots;
import org.fertcast.demography.numeric.Vectors;

/**
 * Gives the rates by age as a fixed target schedule, which the forecast converges to, times a ratio that is a linear
 * spline over age. The parameters that are forecast are the ratios at the spline's knots.
 */
final class RatioCurve implements DrivenCurve {
    private final Parameters parameters;

    /**
     * Each knot's linear B-spline (hat function) times the rates of the schedule that the forecast converges to, as
     * {@code [knot][age]}.
     */
    private final double[][] basis;

    RatioCurve(Parameters parameters, Range ages) {
        this.parameters = parameters;
        double[] target = parameters.vector("target");
        basis = Knots.of(Arrays.stream(parameters.vector("knots"))
                        .mapToInt(age -> (int) age)
                        .toArray())
                .basis(ages);
        for (double[] hat : basis) {
            Arrays.setAll(hat, x -> hat[x] * target[x]);
        }
    }

    static RatioCurve of(Schedule target, Knots knots) {
        return new RatioCurve(
                Parameters.builder()
                        .put("target", target.rates())
                        .put(
                                "knots",
                                knots.ages().stream().mapToDouble(age -> age).toArray())
                        .build(),
                target.ages().range());
    }

    Parameters parameters() {
        return parameters;
    }

    @Override
    public void rates(double[] drivers, double[] rates) {
        Arrays.fill(rates, 0);
        Vectors.addScaled(rates, drivers, basis);
    }

    @Override
    public void atPoints(double[][] drivers, double[][] rates) {
        for (int x = 0; x < rates.length; x++) {
            Arrays.fill(rates[x], 0);
            for (int knot = 0; knot < basis.length; knot++) {
                if (basis[knot][x] != 0) {
                    Vectors.addScaled(rates[x], basis[knot][x], drivers[knot]);
                }
            }
        }
    }
}
