package org.fertcast.demography.moments;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.model.Schedules;

/** Ediev's equation 2: each age's rate as a + b TFR + c MAB, by ordinary least squares over many schedules. */
public final class RateRegression {
    private static final int FEWEST = 3;

    private final Range ages;
    private final AgeDefinition definition;
    private final double meanTfr;
    private final double meanMab;
    private final double[][] coefficients;

    /**
     * Regresses each single age's fertility rate on the TFR and the mean age, over every complete year of the dataset's
     * populations.
     */
    public static RateRegression of(Release release) {
        return new RateRegression(release.populations().stream()
                .map(SingleAges::of)
                .flatMap(population -> population.rates().years().stream().mapToObj(population::schedule))
                .filter(schedule -> schedule.tfr() > 0)
                .toList());
    }

    /**
     * Regresses each age's fertility rate on the TFR and the mean age, over complete schedules by single age. A
     * schedule counts as 0 outside its own ages.
     */
    public RateRegression(List<Schedule> schedules) {
        if (schedules.size() < FEWEST) {
            throw new SkippedException("The regression on TFR and mean age needs " + FEWEST
                    + " complete schedules; there are " + schedules.size() + ".");
        }
        ages = Schedules.span(schedules);
        definition = schedules.get(0).definition();
        List<Moments> moments = schedules.stream().map(Moments::of).toList();
        meanTfr = moments.stream().mapToDouble(Moments::tfr).average().orElseThrow();
        meanMab = moments.stream().mapToDouble(Moments::mab).average().orElseThrow();
        SimpleMatrix inputs = new SimpleMatrix(moments.stream()
                .map(one -> new double[] {1, one.tfr() - meanTfr, one.mab() - meanMab})
                .toArray(double[][]::new));
        SimpleMatrix rates = new SimpleMatrix(schedules.stream()
                .map(schedule -> Schedules.ratesAt(schedule, ages, definition, 0))
                .toArray(double[][]::new));
        SimpleMatrix transposed = inputs.transpose();
        coefficients = transposed
                .mult(inputs)
                .pseudoInverse()
                .mult(transposed.mult(rates))
                .toArray2();
    }

    /** Returns the schedule that the regression predicts for a TFR and a mean age, with negative rates set to 0. */
    public Schedule predict(double tfr, double mab) {
        double[] rates = new double[ages.size()];
        for (int x = 0; x < rates.length; x++) {
            rates[x] = Math.max(
                    0,
                    coefficients[0][x] + coefficients[1][x] * (tfr - meanTfr) + coefficients[2][x] * (mab - meanMab));
        }
        return Schedules.single(ages, definition, rates);
    }
}
