package org.fertcast.ingest.release;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fertcast.demography.update.Doubt;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.StoredValues;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/** Stores the releases that wait for a confirmation. One waits until it is settled, withdrawn or made current. */
final class HeldReleases {
    private static final String WAITING =
            " from held_release h join release r on r.id = h.release where not settled and not withdrawn and rank < h.sequence";

    /**
     * A waiting release.
     *
     * @param base the release that was current when it arrived; null if there was none
     */
    record Waiting(String id, String dataset, @Nullable String base, List<DoubtView> doubts) {
        /** Returns whether it is doubted only for a date or a code, either of which may be a slip. */
        boolean mayBeMislabelled() {
            return doubts.stream()
                    .map(DoubtView::kind)
                    .allMatch(Set.of(Doubt.Kind.FUTURE.id(), Doubt.Kind.UNKNOWN_PLACE.id())::contains);
        }

        /** Returns whether it is doubted for bringing back earlier values, which only the user can settle. */
        boolean goesBack() {
            return doubts.stream()
                    .map(DoubtView::kind)
                    .anyMatch(Set.of(Doubt.Kind.WITHDRAWN.id(), Doubt.Kind.REPEATED.id())::contains);
        }
    }

    private HeldReleases() {}

    /** Returns the waiting releases of all datasets, oldest first. */
    static List<Waiting> all(Transaction transaction) {
        return transaction.list(
                "select id, dataset, base, doubts" + WAITING + " order by h.sequence",
                row -> new Waiting(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        List.of(EventJson.parse(row.getString(4), DoubtView[].class))));
    }

    /** Returns the upload of a release, if it is waiting. */
    static Optional<Upload> upload(Transaction transaction, String id) {
        return transaction
                .first(
                        "select upload" + WAITING + " and id = ?",
                        row -> EventJson.parse(row.getString(1), StoredUpload.class),
                        id)
                .map(stored -> stored.toUpload(new StoredValues(transaction)));
    }

    static boolean isWaiting(Transaction transaction, String id) {
        return transaction.exists("select" + WAITING + " and id = ?", id);
    }

    /** Returns whether a release was held, and has not been current since. */
    static boolean isUnconfirmed(Transaction transaction, String id) {
        return transaction.exists(
                "select from held_release h join release r on r.id = h.release where id = ? and rank < h.sequence", id);
    }

    static void add(Transaction transaction, PendingRelease draft, Upload upload, long sequence) {
        add(transaction, draft.manifest("", sequence), DoubtView.of(draft.review()), upload);
    }

    /** Has a release wait of which only the manifest is left. That has the doubts' texts, but not their kinds. */
    static void add(Transaction transaction, ReleasePublished release, Upload standIn) {
        add(
                transaction,
                release,
                release.held().stream()
                        .map(text -> new DoubtView("rebuilt", "", text, null))
                        .toList(),
                standIn);
    }

    private static void add(Transaction transaction, ReleasePublished release, List<DoubtView> doubts, Upload upload) {
        transaction.update("delete from held_release where release = ?", release.id());
        transaction.update(
                "insert into held_release (release, sequence, base, doubts, upload) values (?, ?, ?, ?, ?)",
                release.id(),
                release.sequence(),
                release.previous(),
                EventJson.text(doubts),
                EventJson.text(StoredUpload.of(release.dataset(), upload, Set.copyOf(release.hashes()))));
    }

    /** Ends the wait of each of the dataset's other releases whose values this upload all repeats or replaces. */
    static void settleCovered(Transaction transaction, PendingRelease draft, Upload later) {
        all(transaction).stream()
                .filter(one ->
                        one.dataset().equals(draft.dataset()) && !one.id().equals(draft.id()))
                .filter(one -> upload(transaction, one.id())
                        .filter(earlier -> later.covers(earlier, one.mayBeMislabelled()))
                        .isPresent())
                .forEach(one -> settle(transaction, one.id()));
    }

    static void settle(Transaction transaction, String id) {
        transaction.update("update held_release set settled = true where release = ?", id);
    }
}
