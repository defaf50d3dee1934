package org.fertcast.ingest.api;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.PopulationSummary;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.TableView;
import org.fertcast.ingest.release.ReleaseView;
import org.jspecify.annotations.Nullable;

/**
 * Shows how the files of an upload would be read, before anything is stored.
 *
 * @param warnings a short summary of the findings (problems noticed in the files) that are warnings
 * @param counts the number of findings by kind; {@code findings} lists only the first 200 of each kind
 * @param tables each file or sheet with its first cells and its mapping (how its columns are read), even if the upload
 *     would be refused
 * @param series the TFR by year, and the yearly totals, of the first 12 populations
 * @param mappings the mappings that were used, whether sent with the upload or remembered by the dataset
 * @param update what the upload would do to the dataset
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
        Map<String, Long> counts,
        List<TableView> tables,
        List<YearlyValue> series,
        List<ReleaseView.TotalsView> totals,
        List<String> mappings,
        UpdateView update) {
    private static final int POPULATIONS_IN_SERIES = 12;

    /** One population's value in one year. {@code measure} is {@code tfr} or {@code births}. */
    public record YearlyValue(String population, int year, String measure, double value) {}

    /** A line of the validation report. {@code text} is the message together with where the problem was found. */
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

    /** Makes a preview with no populations, for an upload whose data files are unreadable or absent. */
    static Preview of(
            String dataset, List<TableView> tables, List<String> notes, List<String> warnings, UpdateView update) {
        return new Preview(
                dataset, false, "", null, List.of(), List.of(), List.of(), notes, warnings, List.of(), Map.of(), tables,
                List.of(), List.of(), List.of(), update);
    }

    static Preview of(
            String dataset,
            Reading reading,
            List<TableView> tables,
            List<String> notes,
            List<String> warnings,
            UpdateView update) {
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
                notes,
                warnings,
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
                counts,
                tables,
                series(reading.release()),
                ReleaseView.TotalsView.of(reading.release().supplements()),
                reading.mappings(),
                update);
    }

    private static List<YearlyValue> series(Release release) {
        List<YearlyValue> values = new ArrayList<>();
        Stream.concat(release.codes().stream(), release.supplements().totals().keySet().stream())
                .distinct()
                .limit(POPULATIONS_IN_SERIES)
                .forEach(code -> {
                    release.find(code)
                            .ifPresent(population -> population.rates().years().stream()
                                    .filter(population.rates()::isComplete)
                                    .forEach(year -> values.add(new YearlyValue(
                                            code,
                                            year,
                                            Total.Kind.TFR.id(),
                                            population.schedule(year).tfr()))));
                    release.supplements().totalsOf(code).totals().stream()
                            .filter(total -> total.month() == Total.WHOLE_YEAR)
                            .forEach(total -> values.add(new YearlyValue(
                                    code, total.year(), total.kind().id(), total.value())));
                });
        return values;
    }
}
