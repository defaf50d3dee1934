package org.fertcast.support.catalog;

import jakarta.ws.rs.NotFoundException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobRequested;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.SupplementKind;
import org.fertcast.events.Topics;
import org.fertcast.support.db.Database;
import org.jspecify.annotations.Nullable;

/** A service's own copy of the releases and of what belongs to their datasets. */
public final class Catalog {
    private static final int CODES_LISTED = 60;

    private final Database database;
    private final StoredValues observations;

    public Catalog(Database database) {
        this.database = database;
        observations = new StoredValues(database);
    }

    /** Whether the event is one that a catalog keeps. */
    public static boolean takes(Event event) {
        return !(event instanceof JobRequested)
                && List.of(Topics.RELEASES, Topics.OBSERVATIONS).contains(event.topic());
    }

    /** Returns whether what can be read may have changed. Saving the same event again changes nothing. */
    public boolean save(Event event) {
        return saveAll(List.of(event));
    }

    /** The same for many events, in one transaction. */
    public boolean saveAll(List<? extends Event> events) {
        events.forEach(StoredValues::verify);
        return database.call(transaction -> new CatalogWriter(transaction).apply(events));
    }

    /** The complete releases, newest first, withdrawn ones included. */
    public List<ReleasePublished> releases() {
        return database.call(Manifests::all);
    }

    /** The current release of each dataset: real data before simulated, and the latest to be updated first. */
    public List<ReleasePublished> currentReleases() {
        return database.call(Manifests::current);
    }

    public Optional<ReleasePublished> current(String dataset) {
        return database.call(transaction -> Manifests.current(transaction, dataset));
    }

    public Optional<ReleasePublished> find(String id) {
        return database.call(transaction -> Manifests.find(transaction, id));
    }

    /** The ids of the withdrawn releases. */
    public Set<String> withdrawn() {
        return database.call(Manifests::withdrawn);
    }

    /** Whether the release, as it was stored at that sequence, has since been deleted with its dataset. */
    public boolean isDeleted(String release, long sequence) {
        return database.call(transaction ->
                transaction.exists("select from deleted_release where id = ? and sequence > ?", release, sequence));
    }

    /** The release that a request means: the one named, else the named dataset's current one, else the first current one. */
    public ReleasePublished resolve(@Nullable String dataset, @Nullable String id) {
        if (id != null) {
            return find(id).filter(
                            release -> dataset == null || release.dataset().equals(dataset))
                    .orElseThrow(() -> new NotFoundException("There is no release '" + id + "'"
                            + (dataset == null ? "." : " of the dataset '" + dataset + "'.")));
        }
        Optional<ReleasePublished> current =
                dataset == null ? currentReleases().stream().findFirst() : current(dataset);
        return current.orElseThrow(() -> new NotFoundException(whyNoneIsCurrent(dataset)));
    }

    private String whyNoneIsCurrent(@Nullable String dataset) {
        if (releases().stream()
                .anyMatch(release -> dataset == null || release.dataset().equals(dataset))) {
            return (dataset == null ? "No release" : "No release of the dataset '" + dataset + "'")
                    + " is current, as they were withdrawn. Upload files, or POST /api/releases/{id}/current.";
        }
        return dataset == null
                ? "No data have been imported yet. Send files to POST /api/releases."
                : "There is no dataset '" + dataset + "'.";
    }

    /** The populations, derived ones included, with their supplements. */
    public Release load(ReleasePublished release) {
        return new Release(load(release.populations()), supplements(release));
    }

    /** In no particular order. */
    public List<Population> load(List<ReleasePublished.Entry> entries) {
        return observations.populations(entries);
    }

    public Supplements supplements(ReleasePublished release) {
        return observations.supplements(release.supplements());
    }

    /** Empty if the population has none. */
    public TotalSeries totals(ReleasePublished release, String code) {
        return observations
                .supplements(release.supplements().stream()
                        .filter(entry -> entry.kind() == SupplementKind.TOTALS
                                && entry.code().equals(code))
                        .toList())
                .totalsOf(code);
    }

    public Population load(ReleasePublished release, String code) {
        return load(entry(release, code));
    }

    public Population load(ReleasePublished.Entry entry) {
        return observations.populations(List.of(entry)).get(0);
    }

    /** Every version of the dataset's projections, by name and version. */
    public List<ProjectionSaved> projections(String dataset) {
        return events(
                ProjectionSaved.class,
                "saved_projection where dataset = ? order by name collate \"C\", version",
                dataset);
    }

    /** By population, source and issue. */
    public List<OutsideForecastPublished> outsideForecasts(String dataset) {
        return events(
                OutsideForecastPublished.class,
                "outside_forecast where dataset = ? order by population, source, issued",
                dataset);
    }

    public List<OutsideForecastPublished> outsideForecasts(String dataset, String population) {
        return events(
                OutsideForecastPublished.class,
                "outside_forecast where dataset = ? and population = ? order by source, issued",
                dataset,
                population);
    }

    private <T extends Event> List<T> events(Class<T> type, String from, Object... values) {
        return database.call(transaction ->
                transaction.list("select event from " + from, row -> EventJson.parse(row.getString(1), type), values));
    }

    public static ReleasePublished.Entry entry(ReleasePublished release, String code) {
        int unlisted = release.populations().size() - CODES_LISTED;
        return release.entry(code)
                .orElseThrow(() -> new NotFoundException("There is no population '" + code + "'. The release holds "
                        + release.populations().stream()
                                .limit(CODES_LISTED)
                                .map(ReleasePublished.Entry::code)
                                .collect(Collectors.joining(", "))
                        + (unlisted > 0 ? " and " + unlisted + " more." : ".")));
    }
}
