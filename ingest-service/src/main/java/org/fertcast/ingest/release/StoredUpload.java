package org.fertcast.ingest.release;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Report;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.SupplementPublished;
import org.fertcast.support.catalog.StoredValues;
import org.jspecify.annotations.Nullable;

/**
 * An upload in the form that is saved as JSON, so that it can be laid over another release later.
 *
 * @param files what the reader said of the data files; null if there were none
 * @param populations the populations whose values are stored here
 * @param names the populations' names, by code
 * @param listed the populations whose values are stored with the upload's release
 * @param listedSupplements the supplements whose values are stored with the upload's release
 */
record StoredUpload(
        String dataset,
        @Nullable Files files,
        List<ObservationsPublished> populations,
        Map<String, String> names,
        List<SupplementPublished> supplements,
        @Nullable String whole,
        @Nullable MergeRule merge,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<ReleasePublished.Entry> listed,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<ReleasePublished.Supplement> listedSupplements,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> removed) {
    record Files(
            Map<String, LocalDate> lastModified,
            boolean hfdLayout,
            boolean simulated,
            String citation,
            List<String> read,
            List<String> ignored,
            List<String> notes,
            Report report,
            List<String> mappings,
            @JsonSetter(nulls = Nulls.AS_EMPTY) List<Place> places) {}

    /** Converts an upload. Values whose hashes are among the {@code stored} ones are only named. */
    static StoredUpload of(String dataset, Upload upload, Set<String> stored) {
        Reading reading = upload.reading();
        List<ReleasePublished.Entry> listed = upload.entries().stream()
                .filter(entry -> stored.contains(entry.hash()))
                .toList();
        Set<String> codes = listed.stream().map(ReleasePublished.Entry::code).collect(Collectors.toSet());
        List<Population> populations = upload.data().populations().stream()
                .filter(one -> !codes.contains(one.code()))
                .toList();
        List<SupplementPublished> supplements = SupplementPublished.of(upload.supplements(), 0);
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
                                reading.mappings(),
                                reading.places()),
                populations.stream().map(ObservationsPublished::of).toList(),
                populations.stream().collect(Collectors.toMap(Population::code, Population::name)),
                supplements.stream().filter(one -> !stored.contains(one.hash())).toList(),
                upload.whole(),
                upload.rules().merge(),
                listed,
                supplements.stream()
                        .filter(one -> stored.contains(one.hash()))
                        .map(SupplementPublished::entry)
                        .toList(),
                List.copyOf(upload.removed()));
    }

    /** Returns the upload as one that is held if it is doubtful. */
    Upload toUpload(StoredValues values) {
        Supplements given = SupplementPublished.toSupplements(Stream.concat(
                        supplements.stream(), SupplementPublished.of(values.supplements(listedSupplements), 0).stream())
                .toList());
        Release data = new Release(
                Stream.concat(
                                populations.stream()
                                        .map(one -> one.toPopulation(
                                                names.getOrDefault(one.population(), one.population()))),
                                values.populations(listed).stream())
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
                                files.mappings(),
                                files.places()),
                whole,
                given.hierarchy().isEmpty() ? null : given.hierarchy(),
                given.women(),
                given.territory(),
                new UpdateRules(merge, true),
                Set.copyOf(removed));
    }
}
