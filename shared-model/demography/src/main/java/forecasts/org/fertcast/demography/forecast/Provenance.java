package org.fertcast.demography.forecast;

import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * What a fit or forecast is of, and how it was made.
 *
 * @param version the method's
 * @param fittingYears the years that the fit really used
 * @param notes the sentences of the notices that are notes
 * @param warning the sentences that say why it should not be trusted; null if nothing is wrong
 * @param notices the notes and warnings, as codes with arguments
 */
public record Provenance(
        String population,
        int origin,
        Specification specification,
        int version,
        Range fittingYears,
        List<String> notes,
        @Nullable String warning,
        List<Notice> notices) {
    public Provenance {
        notes = List.copyOf(notes);
        notices = List.copyOf(notices);
    }

    /** Makes the sentences from the notices. */
    public Provenance(
            String population,
            int origin,
            Specification specification,
            int version,
            Range fittingYears,
            List<Notice> notices) {
        this(
                population,
                origin,
                specification,
                version,
                fittingYears,
                Notices.notes(notices),
                Notices.warning(notices),
                notices);
    }

    /** Takes finished sentences, which become uncoded notices. */
    public Provenance(
            String population,
            int origin,
            Specification specification,
            int version,
            Range fittingYears,
            List<String> notes,
            @Nullable String warning) {
        this(population, origin, specification, version, fittingYears, notes, warning, Notices.uncoded(notes, warning));
    }

    /** The same with further notices, of which those that it has already are left out. */
    public Provenance telling(List<Notice> more) {
        return new Provenance(
                population,
                origin,
                specification,
                version,
                fittingYears,
                Stream.concat(notices.stream(), more.stream()).distinct().toList());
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
