package org.fertcast.support.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.ObservationsRemoved;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.Packed;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.events.SupplementPublished;
import org.fertcast.support.db.Transaction;

/**
 * Writes the Kafka events about data releases and their observations to the tables that hold a service's own copy of
 * the releases. The tables end up the same whatever the order of the events, and however often each is repeated.
 */
public final class CatalogWriter {
    private record Values(String hash, long sequence, Packed data) {}

    private final Transaction transaction;

    /**
     * Takes the catalog's lock until the transaction ends. Without it, two transactions that store a release's list of
     * contents and the last data that it lists could miss each other, and the release would never become complete.
     */
    public CatalogWriter(Transaction transaction) {
        this.transaction = transaction;
        transaction.lock("catalog");
    }

    /**
     * Stores the events in the service's copy of the data releases, and returns whether queries of that copy may now
     * give different results. Observed data count as a change only if they complete a release, being the last of its
     * data to arrive.
     */
    public boolean apply(List<? extends Event> events) {
        List<Values> observations = new ArrayList<>();
        boolean changed = false;
        for (Event event : events) {
            if (event instanceof ObservationsPublished values) {
                observations.add(new Values(values.hash(), values.sequence(), values.data()));
            } else if (event instanceof SupplementPublished values) {
                observations.add(new Values(values.hash(), values.sequence(), values.data()));
            } else {
                apply(event);
                changed = true;
            }
        }
        return save(observations) || changed;
    }

    private void apply(Event event) {
        if (event instanceof ReleasePublished release) {
            save(release);
        } else if (event instanceof ReleaseWithdrawn withdrawal) {
            raise("withdrawal", "release", List.of(withdrawal.release()), withdrawal.sequence());
            markWithdrawn(withdrawal.release());
        } else if (event instanceof DatasetDeleted deletion) {
            delete(deletion);
        } else if (event instanceof ObservationsRemoved removal) {
            raise("removed_observation", "hash", removal.hashes(), removal.sequence());
            removeObservations();
        } else if (event instanceof ProjectionSaved projection) {
            save(projection);
        } else if (event instanceof OutsideForecastPublished forecast) {
            save(forecast);
        }
    }

    private void save(ReleasePublished release) {
        if (isDeleted(release.dataset(), release.sequence())) {
            return;
        }
        transaction.update(
                """
                insert into release (id, dataset, rank, sequence, simulated, received_at, manifest) values (?, ?, ?, ?, ?, ?, ?)
                on conflict (id) do update
                set rank = excluded.rank, sequence = excluded.sequence, received_at = excluded.received_at, manifest = excluded.manifest
                where (excluded.sequence, excluded.rank) > (release.sequence, release.rank)""",
                release.id(),
                release.dataset(),
                release.rank(),
                release.sequence(),
                release.simulated(),
                release.receivedAt(),
                EventJson.text(release));
        transaction.update(
                "insert into release_population (release, population, hash) select ?, * from unnest(?, ?) on conflict do nothing",
                release.id(),
                release.populations().stream().map(ReleasePublished.Entry::code).toList(),
                release.populations().stream().map(ReleasePublished.Entry::hash).toList());
        ReleasePublished.Originals originals = release.originals();
        // The originals count as supplements, so that they are kept and removed with the release.
        transaction.update(
                "insert into release_supplement select ?, unnest(?) on conflict do nothing",
                release.id(),
                Stream.concat(
                                release.supplements().stream().map(ReleasePublished.Supplement::hash),
                                originals == null ? Stream.empty() : originals.hashes().stream())
                        .toList());
        transaction.update("""
                insert into awaited select ?, needed from unnest(?) needed
                where not exists (select from observation where hash = needed) on conflict do nothing""", release.id(), release.hashes());
        markWithdrawn(release.id());
    }

    /**
     * Stores the observed data, and returns whether they complete some release, being the last of its data to arrive.
     */
    private boolean save(List<Values> observations) {
        if (observations.isEmpty()) {
            return false;
        }
        transaction.batch(
                """
                insert into observation (hash, sequence, data) select * from (values (?, ?, ?)) new (hash, sequence, data)
                where not exists (select from removed_observation r where r.hash = new.hash and r.sequence > new.sequence)
                on conflict (hash) do update set sequence = excluded.sequence where excluded.sequence > observation.sequence""",
                observations.stream()
                        .map(one -> List.<Object>of(
                                one.hash(), one.sequence(), one.data().bytes()))
                        .toList());
        Set<String> served = Set.copyOf(transaction.list(
                "delete from awaited a where hash = any (?) and exists (select from observation o where o.hash = a.hash) returning release",
                row -> row.getString(1),
                observations.stream().map(Values::hash).toList()));
        return served.stream()
                .anyMatch(release -> !transaction.exists("select from awaited where release = ? limit 1", release));
    }

    private void save(ProjectionSaved projection) {
        if (!isDeleted(projection.dataset(), projection.sequence())) {
            transaction.update(
                    """
                    insert into saved_projection (dataset, name, version, sequence, event) values (?, ?, ?, ?, ?)
                    on conflict (dataset, name, version) do update set sequence = excluded.sequence, event = excluded.event
                    where excluded.sequence > saved_projection.sequence""",
                    projection.dataset(),
                    projection.name(),
                    projection.version(),
                    projection.sequence(),
                    EventJson.text(projection));
        }
    }

    private void save(OutsideForecastPublished forecast) {
        if (!isDeleted(forecast.dataset(), forecast.sequence())) {
            transaction.update(
                    """
                    insert into outside_forecast (dataset, population, source, issued, sequence, event) values (?, ?, ?, ?, ?, ?)
                    on conflict (dataset, population, source, issued) do update set sequence = excluded.sequence, event = excluded.event
                    where excluded.sequence > outside_forecast.sequence""",
                    forecast.dataset(),
                    forecast.population(),
                    forecast.source(),
                    forecast.issued(),
                    forecast.sequence(),
                    EventJson.text(forecast));
        }
    }

    private void markWithdrawn(String release) {
        transaction.update("""
                update release r set withdrawn = exists (
                    select from withdrawal w where w.release = r.id and w.sequence > greatest(r.rank, r.sequence))
                where id = ?""", release);
    }

    private void delete(DatasetDeleted deletion) {
        raise("deleted_dataset", "name", List.of(deletion.dataset()), deletion.sequence());
        raise("deleted_release", "id", deletion.releases(), deletion.sequence());
        String before = " where dataset = ? and sequence < ?";
        for (String table : List.of("awaited", "release_supplement", "release_population")) {
            transaction.update(
                    "delete from " + table + " where release in (select id from release" + before + ")",
                    deletion.dataset(),
                    deletion.sequence());
        }
        for (String table : List.of("release", "saved_projection", "outside_forecast")) {
            transaction.update("delete from " + table + before, deletion.dataset(), deletion.sequence());
        }
        removeObservations();
    }

    /**
     * Deletes the observed data that an event has marked for removal, except data that a release still lists. Those are
     * kept because another event is on its way, which either deletes that release or publishes the data again.
     */
    private void removeObservations() {
        transaction.update("""
                delete from observation o using removed_observation r
                where r.hash = o.hash and r.sequence > o.sequence
                  and not exists (select from release_population p where p.hash = o.hash)
                  and not exists (select from release_supplement s where s.hash = o.hash)""");
    }

    private boolean isDeleted(String dataset, long sequence) {
        return transaction.exists("select from deleted_dataset where name = ? and sequence > ?", dataset, sequence);
    }

    /**
     * Records that each key (a release, a dataset or a hash of data) was withdrawn or deleted by the change numbered
     * {@code sequence}. A key that already has a higher number, from a later change, keeps it.
     */
    private void raise(String table, String column, List<String> keys, long sequence) {
        transaction.update(
                "insert into %1$s select distinct unnest(?), ? on conflict (%2$s) do update set sequence = greatest(%1$s.sequence, excluded.sequence)"
                        .formatted(table, column),
                keys,
                sequence);
    }
}
