package org.fertcast.support.catalog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.ws.rs.NotFoundException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.Packed;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.UnreadableEventException;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/** A service's own copy of the releases and their observations. Saving the same event again changes nothing. */
public final class Catalog {
    private static final long CACHED_CELLS = 2_000_000;

    /** A release can be used once the observations of all its populations have arrived. */
    private static final String COMPLETE = """
            not exists (select from release_population p
                        where p.release = release.id and not exists (select from observation o where o.hash = p.hash))""";

    /** Keyed by content, so the services of one process share it and nothing in it goes stale. */
    private static final Cache<List<String>, Population> POPULATIONS = Caffeine.newBuilder()
            .maximumWeight(CACHED_CELLS)
            .<List<String>, Population>weigher(
                    (key, population) -> population.rates().years().size()
                            * population.rates().ages().count())
            .build();

    private final Database database;

    public Catalog(Database database) {
        this.database = database;
    }

    /** Saves an event of the releases or observations topic. */
    public void save(Event event) {
        if (event instanceof ReleasePublished release) {
            database.run(transaction -> save(transaction, release));
        } else if (event instanceof ObservationsPublished observations) {
            if (!observations.toPopulation("").hash().equals(observations.hash())) {
                throw new UnreadableEventException(
                        "The observations do not match their hash " + observations.hash(), null);
            }
            database.run(transaction -> save(transaction, observations));
        }
    }

    public static void save(Transaction transaction, ReleasePublished release) {
        transaction.update(
                """
                insert into release (id, dataset, rank, simulated, received_at, manifest) values (?, ?, ?, ?, ?, ?)
                on conflict (id) do update set rank = excluded.rank, manifest = excluded.manifest
                where excluded.rank > release.rank""",
                release.id(),
                release.dataset(),
                release.rank(),
                release.simulated(),
                release.receivedAt(),
                EventJson.text(release));
        transaction.batch(
                "insert into release_population (release, population, hash) values (?, ?, ?) on conflict do nothing",
                release.populations().stream()
                        .map(entry -> List.<Object>of(release.id(), entry.code(), entry.hash()))
                        .toList());
    }

    /** Returns whether the observations are new. */
    public static boolean save(Transaction transaction, ObservationsPublished observations) {
        return transaction.update(
                        "insert into observation (hash, data) values (?, ?) on conflict do nothing",
                        observations.hash(),
                        observations.data().bytes())
                > 0;
    }

    /** The complete releases, newest first. */
    public List<ReleasePublished> releases() {
        return database.call(Catalog::releases);
    }

    public static List<ReleasePublished> releases(Transaction transaction) {
        return manifests(transaction, "order by received_at desc, id");
    }

    /** The current release of each dataset: real data before simulated, and the latest to be updated first. */
    public List<ReleasePublished> currentReleases() {
        return database.call(transaction -> manifests(
                transaction,
                "and rank in (select max(rank) from release where rank > 0 and " + COMPLETE
                        + " group by dataset) order by simulated, rank desc"));
    }

    public Optional<ReleasePublished> current(String dataset) {
        return currentReleases().stream()
                .filter(release -> release.dataset().equals(dataset))
                .findFirst();
    }

    public Optional<ReleasePublished> find(String id) {
        if (id.indexOf(0) >= 0) {
            return Optional.empty();
        }
        return database.call(transaction -> manifests(transaction, "and id = ?", id)).stream()
                .findFirst();
    }

    /** The release that a request means: the one named, else the named dataset's current one, else the first current one. */
    public ReleasePublished resolve(@Nullable String dataset, @Nullable String id) {
        if (id != null) {
            return find(id).filter(
                            release -> dataset == null || release.dataset().equals(dataset))
                    .orElseThrow(() -> new NotFoundException("There is no release '" + id + "'"
                            + (dataset == null ? "." : " of the dataset '" + dataset + "'.")));
        }
        if (dataset != null) {
            return current(dataset).orElseThrow(() -> new NotFoundException("There is no dataset '" + dataset + "'."));
        }
        return currentReleases().stream()
                .findFirst()
                .orElseThrow(() ->
                        new NotFoundException("No data have been imported yet. Send files to POST /api/releases."));
    }

    public Release load(ReleasePublished release) {
        return new Release(release.populations().stream().map(this::load).toList());
    }

    public Population load(ReleasePublished release, String code) {
        return load(entry(release, code));
    }

    public Population load(ReleasePublished.Entry entry) {
        return POPULATIONS.get(List.of(entry.hash(), entry.name()), key -> {
            byte[] data = database.call(transaction -> transaction.first(
                            "select data from observation where hash = ?", row -> row.getBytes(1), entry.hash()))
                    .orElseThrow();
            return new ObservationsPublished(entry.code(), entry.hash(), new Packed(data)).toPopulation(entry.name());
        });
    }

    public static ReleasePublished.Entry entry(ReleasePublished release, String code) {
        return release.entry(code)
                .orElseThrow(() -> new NotFoundException("There is no population '" + code + "'. The release holds "
                        + release.populations().stream()
                                .map(ReleasePublished.Entry::code)
                                .collect(Collectors.joining(", "))
                        + "."));
    }

    private static List<ReleasePublished> manifests(Transaction transaction, String rest, Object... values) {
        return transaction.list(
                "select manifest from release where " + COMPLETE + " " + rest,
                row -> EventJson.parse(row.getString(1), ReleasePublished.class),
                values);
    }
}
