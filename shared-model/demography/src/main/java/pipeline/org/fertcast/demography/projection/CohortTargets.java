package org.fertcast.demography.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.joint.Reshaping;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * Meets the user's targets for cohorts' completed fertility by the smoothest change to the yearly TFR and mean age that
 * still meets any targets set for those two. The change is a Gaussian process's mean given the targets, found by
 * Gauss-Newton steps.
 */
final class CohortTargets {
    /**
     * The standard deviations of the yearly random changes in the slopes of log TFR and of mean age over time. They are
     * about those of rich countries.
     */
    private static final double TFR_SHOCK = 0.015;

    private static final double MAB_SHOCK = 0.02;

    /**
     * The user's target for a cohort's completed fertility can be refused as contradictory only if it lies more than
     * this many standard deviations from the value that the user's other targets imply.
     */
    private static final double FURTHEST = 4;

    /**
     * The variance of the error with which a user's target for a cohort's completed fertility may be met. Without it,
     * rounding in the targets of neighbouring cohorts would make the yearly TFR and mean age oscillate.
     */
    private static final double SLACK = 0.002 * 0.002;

    private static final double TOLERANCE = 0.01;

    private final ModelPaths model;
    private final List<Target> targets;
    private final IndicatorCurves tfr;
    private final IndicatorCurves mab;
    private final SimpleMatrix levelChange;

    CohortTargets(ModelPaths model, List<Target> targets, IndicatorCurves tfr, IndicatorCurves mab) {
        this.model = model;
        this.targets = targets;
        this.tfr = tfr;
        this.mab = mab;
        levelChange = SmoothChange.covariance(tfr.knots, TFR_SHOCK);
    }

    /**
     * Changes the yearly adjustments to the TFR and the mean age in place, so that cohorts' completed fertility meets
     * the user's target values and any 80% intervals set with them.
     */
    void meet() {
        meetCentres();
        List<Target> banded =
                targets.stream().filter(target -> target.band() != null).toList();
        if (!banded.isEmpty()) {
            meetBands(banded);
        }
    }

    private void meetCentres() {
        SimpleMatrix timingChange = SmoothChange.covariance(mab.knots, MAB_SHOCK);
        SimpleMatrix level = new SimpleMatrix(Reshaping.YEARS, 1);
        SimpleMatrix timing = new SimpleMatrix(Reshaping.YEARS, 1);
        double[] implied = values(model.central(reshaping()));
        for (int step = 0; step < 15; step++) {
            double[][] rates = model.central(reshaping());
            SimpleMatrix byLevel = byLevel(targets, rates);
            SimpleMatrix byTiming = byTiming(byLevel, rates);
            SimpleMatrix among =
                    among(byLevel, levelChange).plus(byTiming.mult(timingChange).mult(byTiming.transpose()));
            SimpleMatrix gaps = new SimpleMatrix(Vectors.difference(
                    targets.stream().mapToDouble(Target::value).toArray(), values(rates)));
            SimpleMatrix weights = among.solve(gaps.plus(byLevel.mult(level)).plus(byTiming.mult(timing)));
            if (step == 0) {
                checkAgreement(among, weights, byLevel, implied);
            }
            SimpleMatrix newLevel = levelChange.mult(byLevel.transpose()).mult(weights);
            SimpleMatrix newTiming = timingChange.mult(byTiming.transpose()).mult(weights);
            double length = Math.min(1, 0.3 / newLevel.minus(level).elementMaxAbs());
            Vectors.addScaled(
                    tfr.centre, length, newLevel.minus(level).getDDRM().getData());
            Vectors.addScaled(
                    mab.centre, length, newTiming.minus(timing).getDDRM().getData());
            level = level.plus(length, newLevel.minus(level));
            timing = timing.plus(length, newTiming.minus(timing));
        }
        double[] reached = values(model.central(reshaping()));
        for (int i = 0; i < reached.length; i++) {
            if (!(Math.abs(reached[i] - targets.get(i).value()) <= TOLERANCE)) {
                throw contradiction(targets.get(i), implied[i]);
            }
        }
    }

    /**
     * Refuses a target for a cohort's completed fertility that contradicts the user's other targets. Two distances are
     * measured, both in standard deviations: from the target to the value that the other targets imply, and from the
     * target to the forecast without targets. The target is refused if the first distance exceeds both
     * {@link #FURTHEST} and twice the second.
     */
    private void checkAgreement(SimpleMatrix among, SimpleMatrix weights, SimpleMatrix byLevel, double[] implied) {
        SimpleMatrix precision = among.invert();
        SimpleMatrix free = among(byLevel, SmoothChange.covariance(new TargetCurve(tfr.knots.start()), TFR_SHOCK));
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            double givenOthers = Math.abs(weights.get(i)) / Math.sqrt(precision.get(i, i));
            double alone = Math.abs(target.value() - model.point(target)) / Math.sqrt(free.get(i, i));
            if (givenOthers > FURTHEST && givenOthers > 2 * alone) {
                throw contradiction(
                        target,
                        targets.size() == 1 ? implied[i] : target.value() - weights.get(i) / precision.get(i, i));
            }
        }
    }

    /**
     * Adjusts the yearly spreads of the simulated paths until the 80% interval of each cohort's completed fertility is
     * the one that the user asked for. Widening one year's TFR interval by 1% is taken to widen a cohort's by 1% times
     * the share of its births that fall in that year. Uncertain timing adds to the spread too, so narrowing a cohort's
     * interval also narrows that of the mean age.
     */
    private void meetBands(List<Target> banded) {
        SimpleMatrix shares = byLevel(banded, model.central(reshaping()));
        for (int i = 0; i < banded.size(); i++) {
            shares.setRow(i, shares.getRow(i).divide(shares.getRow(i).elementSum()));
        }
        SimpleMatrix gain = gain(shares, levelChange);
        SimpleMatrix timingGain = gain(shares, SmoothChange.covariance(mab.knots, MAB_SHOCK));
        for (int step = 0; ; step++) {
            double[][] samples = model.samples(banded, reshaping());
            SimpleMatrix lower = new SimpleMatrix(banded.size(), 1);
            SimpleMatrix upper = new SimpleMatrix(banded.size(), 1);
            Target missed = null;
            for (int i = 0; i < banded.size(); i++) {
                Target target = banded.get(i);
                Target.Band band = Objects.requireNonNull(target.band());
                double low = SampleQuantiles.of(samples[i], 0.1);
                double high = SampleQuantiles.of(samples[i], 0.9);
                lower.set(i, logRatio(target.value() - band.lo80(), target.value() - low));
                upper.set(i, logRatio(band.hi80() - target.value(), high - target.value()));
                missed = Math.abs(low - band.lo80()) <= TOLERANCE && Math.abs(high - band.hi80()) <= TOLERANCE
                        ? missed
                        : target;
            }
            if (missed == null) {
                return;
            }
            if (step == 15) {
                throw new BadInputException(
                        "The band of the target " + missed.words() + " cannot be met beside the other"
                                + " targets and the uncertainty in the timing of births. Change it, or leave out lo80 and hi80.");
            }
            Vectors.addScaled(tfr.below, 1, gain.mult(lower).getDDRM().getData());
            Vectors.addScaled(tfr.above, 1, gain.mult(upper).getDDRM().getData());
            double[] timing = timingGain
                    .mult(lower.plus(upper).elementOp((int row, int column, double sum) -> Math.min(0, sum / 2)))
                    .getDDRM()
                    .getData();
            Vectors.addScaled(mab.below, 1, timing);
            Vectors.addScaled(mab.above, 1, timing);
        }
    }

    private static SimpleMatrix gain(SimpleMatrix gradients, SimpleMatrix change) {
        return change.mult(gradients.transpose()).mult(among(gradients, change).invert());
    }

    private static double logRatio(double asked, double reached) {
        return reached > 0 ? Math.max(-0.7, Math.min(0.7, StrictMath.log(asked / reached))) : 0.7;
    }

    /**
     * Returns the derivative of each cohort's completed fertility with respect to each year's log TFR, which is the
     * cohort's rate in that year.
     */
    private SimpleMatrix byLevel(List<Target> cohorts, double[][] rates) {
        return new SimpleMatrix(cohorts.stream()
                .map(target -> Arrays.copyOf(model.ofCohort(target.year(), rates), Reshaping.YEARS))
                .toArray(double[][]::new));
    }

    /**
     * Returns the derivative of each cohort's completed fertility with respect to each year's mean age: the cohort's
     * rate x (age - mean age) / the variance of age, which is taken as 30.
     */
    private SimpleMatrix byTiming(SimpleMatrix byLevel, double[][] rates) {
        SimpleMatrix byTiming = new SimpleMatrix(targets.size(), Reshaping.YEARS);
        for (int h = 0; h < rates.length; h++) {
            double mean = Indicators.meanIndex(rates[h]);
            for (int i = 0; i < targets.size(); i++) {
                byTiming.set(
                        i, h, byLevel.get(i, h) * (model.ageIndex(targets.get(i).year(), h) - mean) / 30);
            }
        }
        return byTiming;
    }

    private static SimpleMatrix among(SimpleMatrix gradients, SimpleMatrix change) {
        return gradients
                .mult(change)
                .mult(gradients.transpose())
                .plus(SLACK, SimpleMatrix.identity(gradients.getNumRows()));
    }

    private double[] values(double[][] rates) {
        return targets.stream()
                .mapToDouble(target -> model.value(target, rates))
                .toArray();
    }

    private Reshaping reshaping() {
        return new Reshaping(tfr.stored(), mab.stored());
    }

    private static BadInputException contradiction(Target target, double implied) {
        return new BadInputException(String.format(
                Locale.ROOT,
                "The target %s contradicts the data and the other targets, which imply about %.2f. No smooth path meets them all.",
                target.words(),
                implied));
    }
}
