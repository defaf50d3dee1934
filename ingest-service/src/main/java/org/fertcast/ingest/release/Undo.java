package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.ObservationsRemoved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.LogContext;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Batches;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jboss.logging.Logger;

/**
 * Undoes mistakes by switching the current release, withdrawing a release or deleting a dataset. Each action is one
 * transaction, and its events inform the other services.
 */
@Singleton
public final class Undo {
    private static final Logger LOG = Logger.getLogger(Undo.class);
    private static final int HASHES_IN_AN_EVENT = 10_000;

    private final Database database;

    public Undo(IngestStore store) {
        database = store.database();
    }

    /**
     * Makes a release current, and returns messages for the user. This also ends the release's withdrawal, and causes
     * its forecasting jobs to be retried if they were suspended because the release was too large or caused crashes.
     */
    public List<String> makeCurrent(String id) {
        return database.call(transaction -> {
            Change change = new Change(transaction);
            ReleasePublished release = find(transaction, id);
            Optional<ReleasePublished> before = Manifests.current(transaction, release.dataset());
            change.publish(List.of(release.withRank(change.sequence())));
            change.log(release.dataset(), "made-current", id);
            before.ifPresent(old -> NewestDates.reset(transaction, old, release));
            LogContext.forRelease(id, () -> LOG.infof("Release %s was made current", id));
            Optional<String> record = before.filter(old -> !old.id().equals(id))
                    .map(old -> "The forecasts of release " + old.id()
                            + " stay in the real-time record. Withdraw it if it was a mistake.");
            return Stream.concat(record.stream(), carried(transaction, release.dataset()))
                    .toList();
        });
    }

    /**
     * Marks a data release as withdrawn, so that it no longer serves as its dataset's current version, and returns
     * messages for the user. Withdrawing it a second time changes nothing.
     */
    public List<String> withdraw(String id) {
        return database.call(transaction -> {
            List<String> notices = new ArrayList<>(withdraw(transaction, id));
            ReleasePublished release = find(transaction, id);
            Lineage.successor(transaction, release).ifPresent(anew -> notices.add(TakeOut.madeAnew(id, anew)));
            notices.addAll(standing(transaction, release.dataset()));
            return notices;
        });
    }

    static List<String> withdraw(Transaction transaction, String id) {
        Change change = new Change(transaction);
        ReleasePublished release = find(transaction, id);
        if (release.rank() > 0 && HeldReleases.isWaiting(transaction, id)) {
            HeldReleases.settle(transaction, id);
            change.log(release.dataset(), "discarded", id);
            return List.of("The waiting upload was discarded. The release itself was current once, and stays in the"
                    + " real-time record unless you withdraw it again.");
        }
        if (!Manifests.withdrawn(transaction).contains(id)) {
            Optional<ReleasePublished> before = Manifests.current(transaction, release.dataset());
            publishWithdrawal(transaction, release);
            before.ifPresent(old -> NewestDates.reset(
                    transaction,
                    old,
                    Manifests.current(transaction, release.dataset()).orElse(null)));
        }
        return RememberedMappings.ofNoRelease(transaction, release.dataset()).isEmpty()
                ? List.of()
                : List.of("The dataset still has the mappings that an earlier version of Fertcast stored. If one was"
                        + " the mistake, forget it on the dashboard, or DELETE /api/datasets/" + release.dataset()
                        + "/mappings.");
    }

    static void publishWithdrawal(Transaction transaction, ReleasePublished release) {
        Change change = new Change(transaction);
        change.publish(List.of(new ReleaseWithdrawn(release.id(), release.dataset(), change.sequence())));
        change.log(release.dataset(), "withdrawn", release.id());
        LogContext.forRelease(release.id(), () -> LOG.infof("Release %s was withdrawn", release.id()));
    }

    /** Returns messages that name a dataset's current release, and the withdrawn ones that it builds on. */
    static List<String> standing(Transaction transaction, String dataset) {
        return Stream.concat(
                        Stream.of(Manifests.current(transaction, dataset)
                                .map(current -> "The current release of '" + dataset + "' is " + current.id() + ".")
                                .orElse("The dataset '" + dataset + "' has no current release now.")),
                        carried(transaction, dataset))
                .toList();
    }

    private static Stream<String> carried(Transaction transaction, String dataset) {
        List<String> line = Lineage.ofCurrent(transaction, dataset).stream()
                .map(Lineage.Step::release)
                .toList();
        return line.stream()
                .distinct()
                .filter(Manifests.withdrawn(transaction)::contains)
                .map(id -> "Values of the withdrawn release " + id + " may live on in the current one, " + line.get(0)
                        + ". To take them out: 'fertcast withdraw " + id + " --take-out', or POST /api/releases/" + id
                        + "/withdraw?take-out=true.");
    }

    /** Deletes a dataset, and returns the number of releases that it had. */
    public int delete(String dataset) {
        return database.call(transaction -> {
            Change change = new Change(transaction);
            List<String> releases = transaction.texts("select id from release where dataset = ? order by id", dataset);
            if (releases.isEmpty()) {
                throw new NotFoundException("There is no dataset '" + dataset + "'.");
            }
            List<String> unshared = transaction.texts("""
                    select hash from (select release, hash from release_population union all select release, hash from release_supplement) held
                    group by hash having bool_and(release = any (?))""", releases);
            forget(transaction, dataset, releases);
            change.publish(List.of(new DatasetDeleted(dataset, change.sequence(), releases)));
            change.publish(Batches.of(unshared, HASHES_IN_AN_EVENT).stream()
                    .map(hashes -> new ObservationsRemoved(dataset, change.sequence(), hashes))
                    .toList());
            change.log(dataset, "deleted", null);
            LOG.infof("The dataset %s was deleted", dataset);
            return releases.size();
        });
    }

    /** Deletes what only this service keeps of a dataset that is being deleted. */
    static void forget(Transaction transaction, String dataset, List<String> releases) {
        for (String table : List.of("upload", "release_change")) {
            transaction.update("delete from " + table + " where release = any (?)", releases);
        }
        for (String table : List.of("newest_date", "mapping", "offer")) {
            transaction.update("delete from " + table + " where dataset = ?", dataset);
        }
    }

    static ReleasePublished find(Transaction transaction, String id) {
        return Manifests.find(transaction, id)
                .orElseThrow(() -> new NotFoundException("There is no release '" + id + "'."));
    }
}
