package org.fertcast.demography.engine;

import java.util.Optional;
import org.fertcast.demography.cohort.CohortRates;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.credible.RescaledRates;
import org.fertcast.demography.driven.DrivenRates;
import org.fertcast.demography.forecast.Family;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.joint.TargetedRates;
import org.fertcast.demography.mixture.MixtureRates;
import org.fertcast.demography.region.PartRates;
import org.fertcast.demography.un.UnRates;

/** Restores from storage the kinds of forecast distribution that Fertcast's own methods give. */
@Internal
public final class BuiltInFamilies implements Family {
    @Override
    public Optional<PredictiveDistribution> read(String family, Frame frame, Parameters parameters) {
        return Optional.ofNullable(
                switch (family) {
                    case CohortRates.FAMILY -> new CohortRates(frame, parameters);
                    case DrivenRates.RATIOS, DrivenRates.SPLINE, DrivenRates.SHIFT ->
                        new DrivenRates(family, frame, parameters);
                    case MixtureRates.FAMILY -> new MixtureRates(frame, parameters);
                    case PartRates.FAMILY, PartRates.FAMILY_WITH_WOMEN, PartRates.FAMILY_OF_SHARES ->
                        PartRates.read(frame, parameters);
                    case TargetedRates.FAMILY -> TargetedRates.read(frame, parameters);
                    case UnRates.FAMILY -> new UnRates(frame, parameters);
                    case RescaledRates.FAMILY -> RescaledRates.read(frame, parameters);
                    default -> null;
                });
    }
}
