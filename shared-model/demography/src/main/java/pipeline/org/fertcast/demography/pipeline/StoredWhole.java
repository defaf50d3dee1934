package org.fertcast.demography.pipeline;

import java.util.Optional;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.Notices;

/**
 * Keeps a region's fit inside the fit of each of its sub-regions, so that a sub-region can be forecast with nothing
 * else at hand.
 */
final class StoredWhole {
    private static final String WHOLE = "joint-whole";
    private static final String MIDDLE = "joint-middle";
    private static final String CODE = "code";
    private static final String FIT = "fit";
    private static final String JUMP_OFF = "jumpOff";
    private static final String NOTICES = "notices";

    private StoredWhole() {}

    /**
     * Returns a region's code, random seed, fitted parameters, notices, and the data that its forecast needs (such as
     * numbers of women), in the form in which they are stored inside the fit of each of its sub-regions.
     */
    static Parameters of(FittedMethod whole) {
        return Parameters.builder()
                .put(CODE, whole.provenance().population())
                // Version 2 of Fertcast reads the seed from this key, and may still be running during an upgrade.
                .put("seed", Long.toString(whole.provenance().pathSeed()))
                .part(FIT, whole.parameters())
                .part(JUMP_OFF, whole.jumpOff())
                .part(NOTICES, Notices.stored(whole.provenance().notices()))
                .build();
    }

    static Parameters.Builder addTo(Parameters.Builder part, Parameters whole) {
        return part.part(WHOLE, whole);
    }

    static boolean isIn(FittedMethod fit) {
        return fit.parameters().has(WHOLE + "." + CODE);
    }

    /**
     * Restores a region's fit from the copy inside the fit of one of its sub-regions. It has the sub-region's origin,
     * ages and method.
     */
    static FittedMethod read(FittedMethod part) {
        return read(part, part.parameters().part(WHOLE));
    }

    /**
     * Restores the fit of a sub-region's parent region from the copy inside the sub-region's fit. There is such a copy
     * only if both are derived from a still larger region's forecast; otherwise the result is empty.
     */
    static Optional<FittedMethod> readMiddleRegion(FittedMethod part) {
        return Optional.of(part.parameters().part(MIDDLE))
                .filter(stored -> !stored.isEmpty())
                .map(stored -> read(part, stored))
                .map(region -> region.withParameters(
                        addTo(region.parameters().toBuilder(), part.parameters().part(WHOLE))
                                .build()));
    }

    /**
     * Returns the stored form of the fit of a middle region, such as a province between a town and its nation. The
     * province's copy of the nation's fit is left out, since the town's fit already holds one.
     */
    static Parameters ofMiddleRegion(FittedMethod region) {
        return of(region.withParameters(region.parameters().without(WHOLE)));
    }

    static void addMiddleRegionTo(Parameters.Builder part, Parameters region) {
        part.part(MIDDLE, region);
    }

    private static FittedMethod read(FittedMethod part, Parameters stored) {
        Provenance of = part.provenance();
        return new FittedMethod(
                new Provenance(
                        stored.text(CODE),
                        of.origin(),
                        specification(of.specification(), of.population()),
                        of.version(),
                        new Range(of.origin(), of.origin()),
                        Notices.read(stored.part(NOTICES))),
                part.ages(),
                part.definition(),
                stored.part(FIT),
                stored.part(JUMP_OFF));
    }

    /**
     * Returns the specification with which the region above a sub-region is forecast. It is that of the sub-region,
     * less any targets that the user set for the sub-region itself, because targets pass down the hierarchy and never
     * up.
     */
    static Specification specification(Specification ofPart, String part) {
        Projection projection = ofPart.conditions().projection();
        return projection != null && projection.population().equals(part)
                ? ofPart.with(ofPart.conditions().withProjection(null))
                : ofPart;
    }
}
