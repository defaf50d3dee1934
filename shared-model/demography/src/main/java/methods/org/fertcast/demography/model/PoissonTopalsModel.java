package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;

/**
 * TOPALS for few births: ln f = ln standard + B alpha, with B the hat functions of the knots. It maximises the Poisson
 * log likelihood less penalty x sum (alpha[k+1] - alpha[k])^2, by Fisher scoring. Standard errors come from the inverse
 * of the penalised information. The fitted births add up to the observed.
 */
final class PoissonTopalsModel extends RelationalModel {
    private static final int MAX_STEPS = 100;
    private static final double TOLERANCE = 1e-7;

    /** The standard must be positive, so its zeros are raised to this rate. */
    private static final double LEAST_RATE = 1e-6;

    @Override
    public String id() {
        return "topals-poisson";
    }

    @Override
    public String description() {
        return "TOPALS for small populations, from births and exposures, with standard errors";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    List<Setting> ownSettings() {
        return List.of(
                new Setting("knots", "auto", "Ages. auto is 15,19,24,29,34,40, or the middles of age groups."),
                new Setting("penalty", "1", "How strongly neighbouring log ratios are drawn together."));
    }

    @Override
    public Fitter prepare(Release release, Settings settings) {
        Standards standards = new Standards(release, settings);
        Function<AgeGroups, Knots> knots = TopalsModel.fixedKnots(settings);
        double penalty = settings.number("penalty", 0.001, 1e6);
        return (population, year) -> {
            Observed observed = Observed.of(population.schedule(year), 1);
            return new Likelihood(
                            observed,
                            standards.of(population, year),
                            knots.apply(population.rates().ages()),
                            penalty)
                    .maximise();
        };
    }

    /** The penalised likelihood of one schedule. */
    private static final class Likelihood {
        private final Observed observed;
        private final Knots knots;
        private final Range ages;
        private final double[] standard;
        private final double[][] basis;
        private final double[] births;
        private final double[] exposure;
        private final SimpleMatrix penalty;

        Likelihood(Observed observed, Schedule standard, Knots knots, double weight) {
            this.observed = observed;
            this.knots = knots;
            this.standard = Arrays.stream(observed.aligned(standard))
                    .map(rate -> Math.max(rate, LEAST_RATE))
                    .toArray();
            ages = observed.schedule().ages().range();
            basis = knots.basis(ages);
            births = new double[observed.count()];
            exposure = new double[observed.count()];
            count();
            penalty = new SimpleMatrix(knots.count(), knots.count());
            for (int k = 1; k < knots.count(); k++) {
                SimpleMatrix difference = new SimpleMatrix(knots.count(), 1);
                difference.set(k - 1, -1);
                difference.set(k, 1);
                penalty.setTo(penalty.plus(2 * weight, difference.mult(difference.transpose())));
            }
        }

        /**
         * Fills in each age group's births and exposure. Where births were not counted they are rate x exposure. A
         * group without exposure gets no weight.
         */
        private void count() {
            double[] counted = observed.schedule().births();
            double[] women = observed.schedule().exposure();
            for (int i = 0; i < births.length; i++) {
                int group = observed.group(i);
                if (women[group] > 0) {
                    exposure[i] = women[group];
                    births[i] = Double.isNaN(counted[group]) ? observed.rate(i) * women[group] : counted[group];
                }
            }
            if (!(Arrays.stream(births).sum() > 0)) {
                throw new SkippedException("The model needs births and the women at each age (exposures).");
            }
        }

        ScheduleFit maximise() {
            double[] expected = observed.average(standard);
            double level = Arrays.stream(births).sum()
                    / IntStream.range(0, births.length)
                            .mapToDouble(i -> exposure[i] * expected[i])
                            .sum();
            SimpleMatrix alpha = SimpleMatrix.filled(knots.count(), 1, Math.log(level));
            for (int i = 1; ; i++) {
                SimpleMatrix score = penalty.mult(alpha).negative();
                SimpleMatrix information = penalty.copy();
                addData(rates(alpha), score, information);
                SimpleMatrix covariance = information.invert();
                SimpleMatrix step = covariance.mult(score);
                boolean converged = step.elementMaxAbs() < TOLERANCE;
                if (converged || i == MAX_STEPS) {
                    return result(alpha.plus(step), covariance, converged);
                }
                // Halve a large step until it improves the likelihood. A small step is safe, and rounding would hide
                // its gain.
                while (step.elementMaxAbs() > 0.01 && !(value(alpha.plus(step)) >= value(alpha))) {
                    step = step.scale(0.5);
                }
                alpha = alpha.plus(step);
            }
        }

        private double[] rates(SimpleMatrix alpha) {
            double[] rates = knots.interpolate(alpha.getDDRM().data, ages);
            Arrays.setAll(rates, x -> standard[x] * Math.exp(rates[x]));
            return rates;
        }

        private double value(SimpleMatrix alpha) {
            double[] rates = observed.average(rates(alpha));
            double value = -alpha.dot(penalty.mult(alpha)) / 2;
            for (int i = 0; i < rates.length; i++) {
                value += births[i] * Math.log(rates[i]) - exposure[i] * rates[i];
            }
            return value;
        }

        private void addData(double[] single, SimpleMatrix score, SimpleMatrix information) {
            double[] rates = observed.average(single);
            double[][] slopes = new double[basis.length][];
            for (int k = 0; k < basis.length; k++) {
                slopes[k] = observed.average(slope(single, k));
                double sum = 0;
                for (int i = 0; i < rates.length; i++) {
                    sum += slopes[k][i] * (births[i] / rates[i] - exposure[i]);
                }
                score.set(k, score.get(k) + sum);
                for (int j = 0; j <= k; j++) {
                    double product = information.get(j, k);
                    for (int i = 0; i < rates.length; i++) {
                        product += slopes[j][i] * slopes[k][i] * exposure[i] / rates[i];
                    }
                    information.set(j, k, product);
                    information.set(k, j, product);
                }
            }
        }

        /** Returns the derivative of the rates by single age with respect to one knot's log ratio. */
        private double[] slope(double[] rates, int knot) {
            double[] slope = new double[rates.length];
            Arrays.setAll(slope, x -> rates[x] * basis[knot][x]);
            return slope;
        }

        private ScheduleFit result(SimpleMatrix alpha, SimpleMatrix covariance, boolean converged) {
            double[] rates = rates(alpha);
            Map<String, Double> parameters = new LinkedHashMap<>();
            SimpleMatrix tfrSlope = new SimpleMatrix(knots.count(), 1);
            for (int k = 0; k < knots.count(); k++) {
                parameters.put("log_ratio_" + knots.age(k), alpha.get(k));
                parameters.put("se_" + knots.age(k), Math.sqrt(covariance.get(k, k)));
                tfrSlope.set(k, Arrays.stream(slope(rates, k)).sum());
            }
            parameters.put("TFR", Arrays.stream(rates).sum());
            parameters.put("se_TFR", Math.sqrt(tfrSlope.dot(covariance.mult(tfrSlope))));
            return observed.result(parameters, rates, converged);
        }
    }
}
