package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.ObservationsRemoved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.events.SupplementKind;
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
            return before
                    .filter(old -> !old.id().equals(id))
                    .map(old -> "The forecasts of release " + old.id()
                            + " stay in the real-time record. Withdraw it if it was a mistake.")
                    .stream()
                    .toList();
        });
    }

    /**
     * Marks a data release as withdrawn, so that it no longer serves as its dataset's current version, and returns
     * messages for the user. Withdrawing it a second time changes nothing.
     */
    public List<String> withdraw(String id) {
        return database.call(transaction -> {
            Change change = new Change(transaction);
            ReleasePublished release = find(transaction, id);
            if (!Manifests.withdrawn(transaction).contains(id)) {
                Optional<ReleasePublished> before = Manifests.current(transaction, release.dataset());
                change.publish(List.of(new ReleaseWithdrawn(id, release.dataset(), change.sequence())));
                change.log(release.dataset(), "withdrawn", id);
                before.ifPresent(old -> NewestDates.reset(
                        transaction,
                        old,
                        Manifests.current(transaction, release.dataset()).orElse(null)));
                LogContext.forRelease(id, () -> LOG.infof("Release %s was withdrawn", id));
            }
            List<String> notices = new ArrayList<>();
            notices.add(Manifests.current(transaction, release.dataset())
                    .map(current -> "The current release of '" + release.dataset() + "' is " + current.id() + ".")
                    .orElse("The dataset '" + release.dataset() + "' has no current release now."));
            List<String> later = carriers(transaction, release);
            if (!later.isEmpty()) {
                notices.add("Values that it brought may live on in later releases, which still count: "
                        + String.join(", ", later) + ". Withdraw those too, and upload their files again.");
            }
            if (!RememberedMappings.read(transaction, List.of(release.dataset()))
                    .isEmpty()) {
                notices.add(
                        "The dataset still remembers its mappings. If one was the mistake, upload with the right one, or DELETE /api/datasets/"
                                + release.dataset() + "/mappings.");
            }
            return notices;
        });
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
            transaction.update("delete from upload where release = any (?)", releases);
            transaction.update("delete from release_change where release = any (?)", releases);
            transaction.update("delete from newest_date where dataset = ?", dataset);
            transaction.update("delete from mapping where dataset = ?", dataset);
            change.publish(List.of(new DatasetDeleted(dataset, change.sequence(), releases)));
            change.publish(Batches.of(unshared, HASHES_IN_AN_EVENT).stream()
                    .map(hashes -> new ObservationsRemoved(dataset, change.sequence(), hashes))
                    .toList());
            change.log(dataset, "deleted", null);
            LOG.infof("The dataset %s was deleted", dataset);
            return releases.size();
        });
    }

    /** Returns the ids of the later releases, not withdrawn, that may still hold values introduced by this release. */
    private static List<String> carriers(Transaction transaction, ReleasePublished release) {
        Set<String> brought = new HashSet<>(release.hashes());
        Optional.ofNullable(release.previous())
                .flatMap(id -> Manifests.find(transaction, id))
                .ifPresent(before -> before.hashes().forEach(brought::remove));
        Set<String> withdrawn = Manifests.withdrawn(transaction);
        Set<String> line = new HashSet<>(Set.of(release.id()));
        List<ReleasePublished> oldestFirst = new ArrayList<>(Manifests.of(transaction, release.dataset()));
        Collections.reverse(oldestFirst);
        // Observed totals (births or TFRs) are merged month by month, so a wrong total can survive in a later release
        // even though that release's set of totals has another hash.
        boolean broughtTotals = release.supplements().stream()
                .anyMatch(entry -> entry.kind() == SupplementKind.TOTALS && brought.contains(entry.hash()));
        List<String> carriers = new ArrayList<>();
        for (ReleasePublished later : oldestFirst) {
            if (line.contains(later.previous())
                    && line.add(later.id())
                    && !withdrawn.contains(later.id())
                    && (broughtTotals || later.hashes().stream().anyMatch(brought::contains))) {
                carriers.add(later.id());
            }
        }
        return carriers;
    }

    private static ReleasePublished find(Transaction transaction, String id) {
        return Manifests.find(transaction, id)
                .orElseThrow(() -> new NotFoundException("There is no release '" + id + "'."));
    }
}
