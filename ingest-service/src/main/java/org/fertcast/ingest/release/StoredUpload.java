package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Report;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.SupplementPublished;
import org.jspecify.annotations.Nullable;

/**
 * A held upload in the form that is saved as JSON, so that it can be laid over whichever release is current when it is
 * confirmed.
 *
 * @param files what the reader said of the data files; null if there were none
 * @param names the populations' names, by code
 */
record StoredUpload(
        String dataset,
        @Nullable Files files,
        List<ObservationsPublished> populations,
        Map<String, String> names,
        List<SupplementPublished> supplements,
        @Nullable String whole,
        @Nullable MergeRule merge) {
    record Files(
            Map<String, LocalDate> lastModified,
            boolean hfdLayout,
            boolean simulated,
            String citation,
            List<String> read,
            List<String> ignored,
            List<String> notes,
            Report report,
            List<String> mappings) {}

    static StoredUpload of(String dataset, Upload upload) {
        Reading reading = upload.reading();
        List<Population> populations = upload.data().populations();
        return new StoredUpload(
                dataset,
                reading == null
                        ? null
                        : new Files(
                                reading.lastModified(),
                                reading.hfdLayout(),
                                reading.simulated(),
                                reading.citation(),
                                reading.files(),
                                reading.ignored(),
                                reading.notes(),
                                reading.report(),
                                reading.mappings()),
                populations.stream().map(ObservationsPublished::of).toList(),
                populations.stream().collect(Collectors.toMap(Population::code, Population::name)),
                SupplementPublished.of(upload.supplements(), 0),
                upload.whole(),
                upload.rules().merge());
    }

    /** Returns the upload as one that is held if it is doubtful. */
    Upload toUpload() {
        Supplements given = SupplementPublished.toSupplements(supplements);
        Release data = new Release(
                populations.stream()
                        .map(one -> one.toPopulation(names.getOrDefault(one.population(), one.population())))
                        .toList(),
                Supplements.NONE.withTotals(given.totals()));
        return new Upload(
                dataset,
                files == null
                        ? null
                        : new Reading(
                                data,
                                files.lastModified(),
                                files.hfdLayout(),
                                files.simulated(),
                                files.citation(),
                                files.read(),
                                files.ignored(),
                                files.notes(),
                                files.report(),
                                files.mappings()),
                whole,
                given.hierarchy().isEmpty() ? null : given.hierarchy(),
                given.women(),
                given.territory(),
                new UpdateRules(merge, true));
    }
}
