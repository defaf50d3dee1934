package org.fertcast.demography.projection;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.AgeShift;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.joint.PathMover;
import org.fertcast.demography.joint.Reshaping;
import org.jspecify.annotations.Nullable;

/**
 * The point forecast and paths of a forecast without targets. It evaluates on them the quantity that a target is set
 * for, such as the TFR of one year.
 */
final class ModelPaths {
    private final Forecast forecast;
    private final double[][] central;

    private final Optional<Bands> cohorts;

    ModelPaths(Forecast forecast, boolean withCohorts) {
        this.forecast = forecast;
        central = forecast.central(Measure.ASFR);

        cohorts = withCohorts ? forecast.bands(Measure.CFR) : Optional.empty();
    }

    int origin() {
        return forecast.origin();
    }

    /**
     * Returns the point forecast of the rates after {@code reshaping}, the yearly adjustments to the TFR and the mean
     * age, is applied.
     */
    double[][] central(Reshaping reshaping) {
        double[][] moved = forecast.central(Measure.ASFR);
        new PathMover(reshaping, central).move(moved);
        return moved;
    }

    /** Returns the cohorts that have a forecast of their completed fertility; empty if none has. */
    Optional<Range> cohorts() {
        return cohorts.map(Bands::years);
    }

    /**
     * Returns a limit of the prediction interval of the quantity for which the user set a target, such as the TFR in
     * 2050, in the forecast made without targets. {@code column} names the limit, such as "lo80".
     */
    double limit(Target target, String column) {
        Optional<Bands> bands = target.indicator() == Target.Indicator.CFR
                ? cohorts
                : forecast.bands(Measure.of(target.indicator().id()));
        return bands.orElseThrow().at(target.year())[Bands.COLUMNS.indexOf(column)];
    }

    double point(Target target) {
        return value(target, central);
    }

    double meanAge(double[] rates) {
        return forecast.definition().exactAge(forecast.ages().first()) + Indicators.meanIndex(rates);
    }

    double value(Target target, double[][] rates) {
        int h = target.year() - origin() - 1;
        return switch (target.indicator()) {
            case TFR -> Indicators.tfr(rates[h]);
            case MAB -> meanAge(rates[h]);
            case CFR -> borne(target) + Indicators.tfr(ofCohort(target.year(), rates));
        };
    }

    /**
     * Returns the births per woman that a cohort had by the origin. The cohort is the one for whose completed fertility
     * the target is set.
     */
    double borne(Target target) {
        return cohorts.orElseThrow().at(target.year())[0] - Indicators.tfr(ofCohort(target.year(), central));
    }

    /**
     * Returns the fertility rate that women born in the year {@code cohort} have in each forecast year, taken from
     * {@code rates} by year and age. It is 0 in years when their age is outside the forecast's ages.
     */
    double[] ofCohort(int cohort, double[][] rates) {
        double[] byYear = new double[rates.length];
        double[] scratch = new double[forecast.ages().size()];
        for (int h = 0; h < rates.length; h++) {
            int x = ageIndex(cohort, h);
            if (x >= 0 && x < scratch.length) {
                byYear[h] = AgeShift.convert(rates[h], forecast.definition(), AgeDefinition.REACHED, scratch)[x];
            }
        }
        return byYear;
    }

    /** The age that a cohort reaches in the year with index h, in years above the first age. */
    int ageIndex(int cohort, int h) {
        return origin() + 1 + h - cohort - forecast.ages().first();
    }

    /**
     * Returns, for each of the user's targets, the sorted values that the targeted quantity (such as one year's TFR)
     * has on all simulated paths. Unless {@code reshaping} is null, its adjustments to the TFR and the mean age are
     * applied to the paths first.
     */
    double[][] samples(List<Target> targets, @Nullable Reshaping reshaping) {
        double[][] samples = new double[targets.size()][Forecast.PATHS];
        PathMover mover = reshaping == null ? null : new PathMover(reshaping, central);
        double[] borne = targets.stream()
                .mapToDouble(target -> target.indicator() == Target.Indicator.CFR ? borne(target) : 0)
                .toArray();
        Iterator<double[][]> paths = forecast.paths(Forecast.PATHS).iterator();
        for (int path = 0; path < Forecast.PATHS; path++) {
            double[][] rates = paths.next();
            if (mover != null) {
                mover.move(rates);
            }
            for (int i = 0; i < samples.length; i++) {
                Target target = targets.get(i);
                double value = target.indicator() == Target.Indicator.CFR
                        ? borne[i] + Indicators.tfr(ofCohort(target.year(), rates))
                        : value(target, rates);
                samples[i][path] = Double.isNaN(value) ? point(target) : value;
            }
        }
        Arrays.stream(samples).forEach(Arrays::sort);
        return samples;
    }
}
