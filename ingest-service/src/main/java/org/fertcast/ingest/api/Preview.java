package org.fertcast.ingest.api;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.read.PopulationSummary;
import org.fertcast.demography.read.Reading;
import org.jspecify.annotations.Nullable;

/**
 * What an upload would be read as.
 *
 * @param warnings the findings that are warnings, in brief
 * @param counts of the findings by kind, of which {@code findings} lists the first 200
 */
public record Preview(
        String dataset,
        boolean simulated,
        String citation,
        @Nullable LocalDate lastModified,
        List<PopulationSummary> populations,
        List<String> files,
        List<String> ignored,
        List<String> notes,
        List<String> warnings,
        List<FindingView> findings,
        Map<String, Long> counts) {

    /** A line of the validation report. {@code text} is the message with its place. */
    public record FindingView(
            String severity,
            String kind,
            String file,
            @Nullable Integer line,
            String population,
            @Nullable Integer year,
            String age,
            String message,
            String text) {}

    static Preview of(String dataset, Reading reading) {
        Map<String, Long> counts = new LinkedHashMap<>();
        reading.report().counts().forEach((kind, count) -> counts.put(kind.id(), count));
        return new Preview(
                dataset,
                reading.simulated(),
                reading.citation(),
                reading.lastModified().values().stream()
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                reading.release().populations().stream()
                        .map(PopulationSummary::of)
                        .toList(),
                reading.files(),
                reading.ignored(),
                reading.notes(),
                reading.warnings(),
                reading.report().findings().stream()
                        .map(one -> new FindingView(
                                one.severity(),
                                one.kind().id(),
                                one.file(),
                                one.line(),
                                one.population(),
                                one.year(),
                                one.age(),
                                one.message(),
                                one.text()))
                        .toList(),
                counts);
    }
}
