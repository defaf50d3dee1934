package org.fertcast.demography.cohort;

import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.numeric.Vectors;

/**
 * The normal posterior of a surface of rates, with precision K + D and mean (K + D)^-1 D y. D holds the observed
 * rates' precisions, exposure / rate. The oldest penalised cohort is the one that reached the last age at the origin.
 */
final class CohortPosterior {
    /** Keeps the precision of an observed zero finite. */
    private static final double LEAST_RATE = 1e-6;

    private static final String PRIOR = "prior";
    private static final String AGES = "modelledAges";
    private static final String RATES = "rates";
    private static final String PRECISIONS = "precisions";

    private final Parameters parameters;
    private final CohortPrior prior;
    private final Range ages;

    /** Over enough cohorts for the horizon, and no fewer than the prior was calibrated for. */
    CohortPosterior(Parameters parameters, int horizon) {
        this.parameters = parameters;
        double[] limits = parameters.vector(AGES);
        ages = new Range((int) limits[0], (int) limits[1]);
        prior = new CohortPrior(parameters.part(PRIOR)).extendedTo(TimePenalty.REACH + ages.size() + horizon);
    }

    /** The prior and the visible cells, by cohort and age, as parameters. */
    static Parameters of(Parameters prior, CohortSurface surface, Range ages) {
        double[][] rates = new double[TimePenalty.REACH + ages.size()][];
        double[][] precisions = new double[rates.length][];
        for (int c = 0; c < rates.length; c++) {
            int cohort = surface.origin() - ages.last() - TimePenalty.REACH + c;
            rates[c] = new double[Math.min(ages.size(), rates.length - c)];
            precisions[c] = new double[rates[c].length];
            for (int x = 0; x < rates[c].length; x++) {
                double rate = surface.rate(cohort, ages.first() + x);
                double precision = surface.exposure(cohort, ages.first() + x) / Math.max(rate, LEAST_RATE);
                if (precision > 0) {
                    rates[c][x] = rate;
                    precisions[c][x] = precision;
                }
            }
        }
        return Parameters.builder()
                .part(PRIOR, prior)
                .put(AGES, new double[] {ages.first(), ages.last()})
                .putRounded(RATES, rates)
                .putRounded(PRECISIONS, precisions)
                .build();
    }

    /** All but the observed rates, which only {@link #mean} needs. */
    Parameters withoutRates() {
        return Parameters.builder()
                .part(PRIOR, parameters.part(PRIOR))
                .put(AGES, parameters.vector(AGES))
                .put(PRECISIONS, parameters.matrix(PRECISIONS))
                .build();
    }

    Range ages() {
        return ages;
    }

    int size() {
        return prior.cohorts() * ages.size();
    }

    /** The index of the cell at an age, so many years after the origin. */
    int cell(int horizon, int age) {
        return (TimePenalty.REACH + horizon + ages.last() - age) * ages.size() + age - ages.first();
    }

    /** The Cholesky factor of the precision. Takes some 10 ms and 3 MB, and is not kept. */
    Band factor() {
        Band matrix = prior.precision();
        double[] precisions = flattened(PRECISIONS);
        for (int cell = 0; cell < precisions.length; cell++) {
            matrix.add(cell, cell, precisions[cell]);
        }
        matrix.factorise();
        return matrix;
    }

    /** From the {@link #factor}. Can be negative where rates are near zero. */
    double[] mean(Band factor) {
        double[] weighted = new double[size()];
        Vectors.addProducts(weighted, flattened(PRECISIONS), flattened(RATES));
        return factor.solve(weighted);
    }

    private double[] flattened(String name) {
        double[][] byCohort = parameters.matrix(name);
        double[] cells = new double[size()];
        for (int c = 0; c < byCohort.length; c++) {
            System.arraycopy(byCohort[c], 0, cells, c * ages.size(), byCohort[c].length);
        }
        return cells;
    }
}
