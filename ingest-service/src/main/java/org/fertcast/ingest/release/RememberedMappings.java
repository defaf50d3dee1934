package org.fertcast.ingest.release;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.read.Mappings;
import org.fertcast.events.EventJson;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Stores the mappings with which each dataset's files were read, so that a later file with the same layout needs none.
 * A mapping belongs to the release that was current after its upload, so undoing that release undoes the mapping too.
 */
@Singleton
public final class RememberedMappings {
    private record Row(String release, long sequence, String mapping) {}

    private static final String OF_DATASET = "release in (select id from release where dataset = ?)";

    private final Database database;

    public RememberedMappings(IngestStore store) {
        database = store.database();
    }

    /**
     * Returns a dataset's mappings as JSON, newest first. If the dataset is null, returns those of the datasets that
     * non-HFD files go to by default.
     */
    public List<String> of(@Nullable String dataset) {
        List<String> datasets = dataset == null ? Datasets.DEFAULTS_OF_TABLES : List.of(Datasets.checked(dataset));
        return database.call(transaction -> datasets.stream()
                .flatMap(one -> read(transaction, one).stream())
                .toList());
    }

    /** Forgets all of a dataset's mappings for good, and returns those that it remembered. */
    public List<String> forget(String dataset) {
        return forget(dataset, null);
    }

    /**
     * Forgets for good the mappings that were made for a file, and returns them. The earlier mappings of their layouts
     * go too, since they would otherwise apply again.
     *
     * @param file the file's name as the mappings give it; null for all files
     */
    public List<String> forget(String dataset, @Nullable String file) {
        return database.call(transaction -> {
            transaction.lock("releases");
            List<String> named = read(transaction, dataset).stream()
                    .filter(mapping -> file == null
                            || EventJson.parse(mapping, JsonNode.class)
                                    .path("file")
                                    .asText()
                                    .equals(file))
                    .toList();
            if (file != null && named.isEmpty()) {
                throw new NotFoundException("The dataset '" + dataset + "' has no mapping for '" + file + "'.");
            }
            for (String rows : List.of("mapping where dataset = ?", "release_mapping where " + OF_DATASET)) {
                List<String> gone = transaction.texts("select distinct mapping from " + rows, dataset).stream()
                        .filter(stored ->
                                file == null || named.stream().anyMatch(one -> Mappings.sameLayout(one, stored)))
                        .toList();
                transaction.update("delete from " + rows + " and mapping = any (?)", dataset, gone);
            }
            return named;
        });
    }

    /**
     * Remembers the mappings that an upload used.
     *
     * @param release the release that is current after the upload
     * @param ledTo the release that the upload led to, which is another one if its files were outdated or known
     */
    static void add(Transaction transaction, String release, long sequence, String ledTo, List<String> used) {
        List<String> lastFirst = new ArrayList<>(used);
        Collections.reverse(lastFirst);
        transaction.batch(
                "insert into release_mapping (release, sequence, led_to, mapping) values (?, ?, ?, ?)",
                lastFirst.stream()
                        .map(mapping -> List.<Object>of(release, sequence, ledTo, mapping))
                        .toList());
    }

    /** Gives the mappings of a step to the release that its upload makes when it is laid over another base. */
    static void copy(Transaction transaction, Lineage.Step step, String release, long sequence) {
        transaction.update("""
                insert into release_mapping (release, sequence, led_to, mapping)
                select ?, ?, case when led_to = release then ? else led_to end, mapping from release_mapping
                where release = ? and sequence between ? and ? order by id""", release, sequence, release, step.release(), step.sequence(), step.until());
    }

    /** Returns the newest mapping of each layout among those of the releases that the current one builds on. */
    static List<String> read(Transaction transaction, String dataset) {
        Map<String, List<Row>> rows = transaction
                .list(
                        "select release, sequence, mapping from release_mapping where " + OF_DATASET
                                + " and led_to not in (select id from release where withdrawn) order by id desc",
                        row -> new Row(row.getString(1), row.getLong(2), row.getString(3)),
                        dataset)
                .stream()
                .collect(Collectors.groupingBy(Row::release));
        List<Lineage.Step> steps = rows.isEmpty() ? List.of() : Lineage.ofCurrent(transaction, dataset);
        return Mappings.remember(
                ofNoRelease(transaction, dataset),
                steps.stream()
                        .flatMap(step -> rows.getOrDefault(step.release(), List.of()).stream()
                                .filter(row -> row.sequence() >= step.sequence() && row.sequence() <= step.until()))
                        .map(Row::mapping)
                        .distinct()
                        .toList());
    }

    /** Returns the mappings that an earlier version stored. They belong to no release, so no undo takes them back. */
    static List<String> ofNoRelease(Transaction transaction, String dataset) {
        return transaction.texts("select mapping from mapping where dataset = ? order by position", dataset);
    }

    /** Returns whether a release was made from a layout for which another release brought a mapping. */
    static boolean shareLayout(Transaction transaction, String one, String other) {
        String query = "select distinct mapping from release_mapping where led_to = ?";
        List<String> others = transaction.texts(query, other);
        return transaction.texts(query, one).stream()
                .anyMatch(mapping -> others.stream().anyMatch(known -> Mappings.sameLayout(mapping, known)));
    }
}
