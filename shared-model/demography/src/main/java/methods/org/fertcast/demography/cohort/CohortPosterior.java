package org.fertcast.demography.cohort;

import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.numeric.Vectors;

/**
 * The normal posterior of a surface of rates by cohort and age, with precision K + D and mean (K + D)^-1 D y. K is the
 * prior's precision, y holds the observed rates, and the diagonal D holds their precisions, exposure / rate. The
 * surface starts with the cohort that reached the last age at the origin, preceded by a few older cohorts that the
 * prior uses only to predict later ones.
 */
final class CohortPosterior {
    /** The lower limit on a rate when its precision is computed, which keeps the precision of an observed 0 finite. */
    private static final double LEAST_RATE = 1e-6;

    private static final String PRIOR = "prior";
    private static final String AGES = "modelledAges";
    private static final String RATES = "rates";
    private static final String PRECISIONS = "precisions";

    private final Parameters parameters;
    private final CohortPrior prior;
    private final Range ages;

    /** Reads a stored posterior, and extends its prior to more cohorts if the horizon needs them. */
    CohortPosterior(Parameters parameters, int horizon) {
        this.parameters = parameters;
        double[] limits = parameters.vector(AGES);
        ages = new Range((int) limits[0], (int) limits[1]);
        prior = new CohortPrior(parameters.part(PRIOR)).extendedTo(TimePenalty.REACH + ages.size() + horizon);
    }

    /** Packs the prior, and the observed rates and their precisions by cohort and age, for storage. */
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

    /** Returns the stored parameters without the observed rates, which only {@link #mean} needs. */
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

    /**
     * Returns the index, in the vector of rates by cohort and age, of the rate at an age {@code horizon} years after
     * the origin.
     */
    int cell(int horizon, int age) {
        return (TimePenalty.REACH + horizon + ages.last() - age) * ages.size() + age - ages.first();
    }

    /** Computes the Cholesky factor of the posterior precision. It takes about 10 ms and 3 MB, and is not cached. */
    Band factor() {
        Band matrix = prior.precision();
        double[] precisions = flattened(PRECISIONS);
        for (int cell = 0; cell < precisions.length; cell++) {
            matrix.add(cell, cell, precisions[cell]);
        }
        matrix.factorise();
        return matrix;
    }

    /**
     * Returns the posterior mean of the rate of every cohort and age, given the Cholesky {@link #factor} of the
     * posterior precision. It can be negative where rates are near 0.
     */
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
