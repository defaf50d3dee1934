package org.fertcast.events;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * What a fit or forecast is of, and how it was made.
 *
 * @param version the method's
 * @param fittingYears the years that the fit used, {@code A-B}
 * @param warning why it should not be trusted; null if nothing is wrong
 * @param notices the notes and warnings as codes; null in a label from a release that had no codes
 */
public record Label(
        String population,
        int origin,
        Recipe recipe,
        int version,
        String fittingYears,
        List<String> notes,
        @Nullable String warning,
        @Nullable List<CodedNotice> notices) {
    public Label {
        notes = List.copyOf(notes);
        notices = notices == null ? null : List.copyOf(notices);
    }

    public Label(
            String population,
            int origin,
            Recipe recipe,
            int version,
            String fittingYears,
            List<String> notes,
            @Nullable String warning) {
        this(population, origin, recipe, version, fittingYears, notes, warning, null);
    }

    public static Label of(Provenance provenance) {
        return new Label(
                provenance.population(),
                provenance.origin(),
                Recipe.of(provenance.specification()),
                provenance.version(),
                provenance.fittingYears().toString(),
                provenance.notes(),
                provenance.warning(),
                provenance.notices().stream().map(CodedNotice::of).toList());
    }

    public Provenance toProvenance() {
        return new Provenance(
                population,
                origin,
                recipe.toSpecification(),
                version,
                Range.parse(fittingYears),
                notes,
                warning,
                notices == null
                        ? Notices.uncoded(notes, warning)
                        : notices.stream().map(CodedNotice::toNotice).toList());
    }
}
