package org.fertcast.demography.engine;

import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.projection.Plausibility;

/** Tries a projection on a fit that is already made, so that nothing is learnt again. */
@Internal
public final class Previews {
    private Previews() {}

    /**
     * The same numbers as {@link Fitting#fit} gives under the projection. Throws {@link BadInputException} if the targets
     * contradict each other or the evidence.
     *
     * @param fitted the default method's, for the projection's population and with no targets
     */
    public static FittedMethod of(FittedMethod fitted, Projection projection) {
        Provenance plain = fitted.provenance();
        if (projection.lastYear() - plain.origin() > Projector.LONGEST_HORIZON) {
            throw new BadInputException("The targets reach to " + projection.lastYear() + ", but a forecast from "
                    + plain.origin() + " ends in " + (plain.origin() + Projector.LONGEST_HORIZON) + " at the latest.");
        }
        Specification specification = plain.specification();
        Provenance targeted = new Provenance(
                plain.population(),
                plain.origin(),
                specification.with(specification.conditions().withProjection(projection)),
                plain.version(),
                plain.fittingYears(),
                plain.notes(),
                plain.warning());
        FittedMethod moved = Conditioning.onTargets(
                new FittedMethod(targeted, fitted.ages(), fitted.definition(), fitted.parameters(), fitted.jumpOff()),
                projection);
        Plausibility.checkAgainstEvidence(moved);
        return moved;
    }
}
