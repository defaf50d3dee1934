package org.fertcast.demography.forecast;

import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * Says which population and origin a fit or forecast is for, and how it was made.
 *
 * @param version the version of the method
 * @param fittingYears the years that the fit really used
 * @param notes the texts of the notices that are not warnings
 * @param warning the sentences that say why the result should not be trusted; null if nothing is wrong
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

    /**
     * Creates the record of how a fit or forecast was made, with its coded messages for the user (notices). Its
     * plain-text notes and warning are the sentences of those messages.
     */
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

    /**
     * Creates the record of how a fit or forecast was made, with notes and a warning for the user in plain text. Each
     * text is also kept as a {@link Notice} that has no message code.
     */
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

    /** Returns a copy with these notes and warnings for the user added to its own, leaving out duplicates. */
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

    /**
     * Returns the name under which the forecast is listed: the name of the user's scenario (a forecast under targets
     * that the user set) if it is one, or else the method's id.
     */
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
