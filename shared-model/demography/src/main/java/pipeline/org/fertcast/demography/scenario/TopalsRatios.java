package org.fertcast.demography.scenario;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.model.Knots;
import org.fertcast.demography.model.Topals;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's assumption of the rates in a future year, stated as ratios to a standard schedule at a few ages, the
 * knots (de Beer 2011, section 5.2). That year's rates are the standard times the linear spline through the ratios, and
 * each rate moves there in a straight line.
 *
 * @param knots null for de Beer's 17, 21, 25, 29, 34 and 40
 * @param standard the populations whose plain average in the origin year is the standard, or just {@code all}; null for
 *     the population's own rates, so that a ratio of 1 is no change
 */
public record TopalsRatios(
        @Nullable Integer year,
        @Nullable List<Double> ratios,
        @Nullable List<Integer> knots,
        @Nullable List<String> standard)
        implements Assumption {
    @Override
    public double[][] rates(Start start) {
        if (year == null || ratios == null || (knots != null && knots.stream().anyMatch(Objects::isNull))) {
            throw new BadInputException("topals needs a year, and ratios at knots that are whole ages.");
        }
        Knots at = knots == null ? Knots.PROJECTING : new Knots(knots);
        if (ratios.size() != at.count() || ratios.stream().anyMatch(ratio -> ratio == null || !(ratio >= 0))) {
            throw new BadInputException(
                    "topals.ratios needs a number, 0 or more, for each of the knots " + at.ages() + ".");
        }
        double[] target = Topals.rates(
                standardRates(start),
                start.frame().ages(),
                at,
                ratios.stream().mapToDouble(Double::doubleValue).toArray());
        return start.reaching(target, "topals.year", year);
    }

    private double[] standardRates(Start start) {
        if (standard == null || standard.isEmpty()) {
            return start.observed().rates();
        }
        int origin = start.origin();
        Stream<String> codes = standard.equals(List.of("all"))
                ? Overlaps.countedOnce(start.release().populations().stream()
                                .filter(one -> one.rates().isComplete(origin))
                                .toList())
                        .stream()
                        .map(Population::code)
                : standard.stream().distinct();
        return Vectors.mean(
                codes.map(code -> start.aligned(start.scheduleOf(code, origin))).toArray(double[][]::new));
    }
}
