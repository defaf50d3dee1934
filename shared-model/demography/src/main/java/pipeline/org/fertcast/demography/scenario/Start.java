package org.fertcast.demography.scenario;

import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.numeric.Vectors;

/**
 * Where a scenario sets out from.
 *
 * @param history of the scenario's population, ending at the origin
 */
record Start(Release release, History history, Frame frame) {
    Schedule observed() {
        return Schedules.single(
                frame.ages(), frame.definition(), history.rates().row(frame.origin()));
    }

    /** Another schedule on this frame's ages and age definition, zero beyond its own. */
    double[] aligned(Schedule other) {
        return Schedules.ratesAt(other, frame.ages(), frame.definition(), 0);
    }

    /** A population's complete schedule by single age. */
    Schedule scheduleOf(String code, int year) {
        Schedule schedule = SingleAges.of(release.get(code)).schedule(year);
        if (!schedule.isComplete()) {
            throw new BadInputException(code + " lacks a rate at one age or more in " + year + ".");
        }
        return schedule;
    }

    /** Each year's rates, from its horizon. */
    double[][] byHorizon(java.util.function.IntFunction<double[]> rates) {
        return IntStream.rangeClosed(1, frame.horizon()).mapToObj(rates).toArray(double[][]::new);
    }

    /** The observed rates give way to the target, of whose distance {@code left} says the share still to go. */
    double[][] towards(double[] target, java.util.function.IntToDoubleFunction left) {
        double[] gap = Vectors.difference(observed().rates(), target);
        return byHorizon(h -> {
            double[] rates = target.clone();
            Vectors.addScaled(rates, left.applyAsDouble(h), gap);
            return rates;
        });
    }

    /** The observed rates move in a straight line to the target, reach it in that year and stay. */
    double[][] reaching(double[] target, String field, int year) {
        TimePath left = TimePath.of(field, Map.of(year, 0.0), frame.origin(), 1);
        return towards(target, left::at);
    }
}
