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

/**
 * A service's own copy of the data releases, with their datasets' saved projections (users' targets for forecasts) and
 * forecasts imported from other forecasters.
 */
public final class Catalog {
    private static final String LENDER = "hfd";

    private static final int CODES_LISTED = 60;

    private final Database database;
    private final StoredValues observations;

    public Catalog(Database database) {
        this.database = database;
        observations = new StoredValues(database);
    }

    /**
     * Returns whether the event belongs to the releases or observations topic, from which each service builds its own
     * copy of the data releases.
     */
    public static boolean takes(Event event) {
        return !(event instanceof JobRequested)
                && List.of(Topics.RELEASES, Topics.OBSERVATIONS).contains(event.topic());
    }

    /**
     * Saves an event about data releases, and returns whether queries of the stored releases may now give different
     * results. Saving it twice is harmless.
     */
    public boolean save(Event event) {
        return saveAll(List.of(event));
    }

    /**
     * Saves several events about data releases in one transaction, and returns whether queries of the stored releases
     * may now give different results.
     */
    public boolean saveAll(List<? extends Event> events) {
        events.forEach(StoredValues::verify);
        return database.call(transaction -> new CatalogWriter(transaction).apply(events));
    }

    /** Returns the releases whose observations have all arrived, newest first, including withdrawn releases. */
    public List<ReleasePublished> releases() {
        return database.call(Manifests::all);
    }

    /**
     * Returns the release in use for each dataset. The list has real data before simulated data, and within each the
     * most recently updated dataset first.
     */
    public List<ReleasePublished> currentReleases() {
        return database.call(Manifests::current);
    }

    public Optional<ReleasePublished> current(String dataset) {
        return database.call(transaction -> Manifests.current(transaction, dataset));
    }

    /**
     * Returns the current release of the Human Fertility Database (HFD). A setting lets methods learn from its
     * populations when they forecast another dataset. Returns empty if {@code borrower} is itself a release of HFD.
     */
    public Optional<ReleasePublished> lenderOf(ReleasePublished borrower) {
        return borrower.dataset().equals(LENDER) ? Optional.empty() : current(LENDER);
    }

    public Optional<ReleasePublished> find(String id) {
        return database.call(transaction -> Manifests.find(transaction, id));
    }

    /** Returns the ids of the data releases that a user has withdrawn from use. */
    public Set<String> withdrawn() {
        return database.call(Manifests::withdrawn);
    }

    /**
     * Returns whether a data release was deleted with its dataset after it was stored. Changes to the stored data are
     * numbered in order, and {@code sequence} is the number of the change that stored the release.
     */
    public boolean isDeleted(String release, long sequence) {
        return database.call(transaction ->
                transaction.exists("select from deleted_release where id = ? and sequence > ?", release, sequence));
    }

    /**
     * Returns the data release that a request refers to. That is the release with the given id, or else the release in
     * use for the named dataset. With neither, it is the most recently updated dataset's release, preferring real data
     * to simulated.
     */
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
                    + " is current, as they were withdrawn or are held. Upload files, or POST /api/releases/{id}/current.";
        }
        return dataset == null
                ? "No data have been imported yet. Send files to POST /api/releases."
                : "There is no dataset '" + dataset + "'.";
    }

    /**
     * Loads all populations of a release, including those estimated from totals or summed from subregions, with its
     * observed total births and TFRs, future numbers of women and hierarchy of regions.
     */
    public Release load(ReleasePublished release) {
        return new Release(load(release.populations()), supplements(release));
    }

    /** Loads the populations that these entries of a release's list of contents name, in no particular order. */
    public List<Population> load(List<ReleasePublished.Entry> entries) {
        return observations.populations(entries);
    }

    public Supplements supplements(ReleasePublished release) {
        return observations.supplements(release.supplements());
    }

    /** Loads a release's supplements without the future numbers of women, which can be too many for the cache. */
    public Supplements totalsAndRegions(ReleasePublished release) {
        return observations.supplements(release.supplements().stream()
                .filter(entry -> entry.kind() != SupplementKind.WOMEN)
                .toList());
    }

    /** Loads a population's observed yearly and monthly births and TFRs. The series is empty if it has none. */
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

    /**
     * Returns every version of the dataset's saved projections (named sets of a user's targets for a forecast), sorted
     * by name and version.
     */
    public List<ProjectionSaved> projections(String dataset) {
        return events(
                ProjectionSaved.class,
                "saved_projection where dataset = ? order by name collate \"C\", version",
                dataset);
    }

    /**
     * Returns the forecasts by other forecasters that were imported into the dataset, sorted by population, source and
     * date of issue.
     */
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
        ReleasePublished.Originals originals = release.originals();
        if (originals != null && originals.heirs().containsKey(code)) {
            throw new NotFoundException(code + " was renamed or merged. Ask for "
                    + originals.heirs().get(code) + ", which holds its history.");
        }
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
