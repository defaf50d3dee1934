package org.fertcast.demography.forecast;

import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/**
 * What a fit or forecast is of, and how it was made.
 *
 * @param version the method's
 * @param fittingYears the years that the fit really used
 * @param warning why it should not be trusted; null if nothing is wrong
 */
public record Provenance(
        String population,
        int origin,
        Specification specification,
        int version,
        Range fittingYears,
        List<String> notes,
        @Nullable String warning) {
    public Provenance {
        notes = List.copyOf(notes);
    }

    public String method() {
        return specification.method();
    }

    /** What the result is listed under: the projection's name, or else the method's id. */
    public String name() {
        return specification.name();
    }

    /** The seed of the forecast's paths. */
    public long pathSeed() {
        return new Digest()
                .add("paths")
                .add(specification.seed())
                .add(population)
                .add(method())
                .add(origin)
                .seed();
    }
}
