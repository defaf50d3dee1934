package org.fertcast.events;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * Describes a fit or forecast: its population and origin, and how it was made.
 *
 * @param version the version of the method
 * @param fittingYears the years that the fit used, {@code A-B}
 * @param warning why the result should not be trusted; null if nothing is wrong
 * @param notices the notes and warnings as codes; null in a label from Fertcast 1 or 2, which had no codes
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
