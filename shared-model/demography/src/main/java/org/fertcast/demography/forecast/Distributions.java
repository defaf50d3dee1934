package org.fertcast.demography.forecast;

import org.fertcast.demography.cohort.CohortRates;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.driven.DrivenRates;
import org.fertcast.demography.mixture.MixtureRates;

/** Every family of predictive distributions. */
public final class Distributions {
    private Distributions() {}

    /** The distribution that had this family, frame and parameters. */
    public static PredictiveDistribution read(String family, Frame frame, Parameters parameters) {
        return switch (family) {
            case GaussianRates.FAMILY -> new GaussianRates(frame, parameters);
            case CohortRates.FAMILY -> new CohortRates(frame, parameters);
            case DrivenRates.RATIOS, DrivenRates.SPLINE, DrivenRates.SHIFT ->
                new DrivenRates(family, frame, parameters);
            case MixtureRates.FAMILY -> new MixtureRates(frame, parameters);
            default -> throw new IllegalArgumentException("Unknown family of distributions: " + family);
        };
    }
}
