package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Territory;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Database;
import org.jspecify.annotations.Nullable;

/**
 * Makes a release current at a user's word. A held release's upload is laid over the release that is current now, so
 * that nothing is lost that arrived while it waited.
 */
@Singleton
public final class ConfirmRelease {
    /** The release that holds the confirmed values, and messages for the user. */
    public record Confirmed(String id, List<String> notices) {}

    private final Database database;
    private final AcceptRelease accept;
    private final Undo undo;

    public ConfirmRelease(IngestStore store, AcceptRelease accept, Undo undo) {
        database = store.database();
        this.accept = accept;
        this.undo = undo;
    }

    /**
     * Makes a release current.
     *
     * @param merge another rule for a held release's upload; null for none
     * @param changes renames to add to a held release's upload
     */
    public synchronized Confirmed makeCurrent(String id, @Nullable MergeRule merge, Territory changes) {
        List<HeldReleases.Waiting> fromIt = database.call(HeldReleases::all).stream()
                .dropWhile(one -> !one.id().equals(id))
                .toList();
        Optional<Upload> upload = database.call(transaction -> HeldReleases.upload(transaction, id));
        if (fromIt.isEmpty() || upload.isEmpty()) {
            if (merge != null || !changes.isEmpty()) {
                throw new BadInputException("merge and rename apply only to a release that is held.");
            }
            // A release that waits no longer is taken as it was stored, so its doubts are repeated.
            List<String> doubts = database.call(transaction -> Manifests.find(transaction, id))
                    .map(ReleasePublished::held)
                    .orElse(List.of());
            return new Confirmed(
                    id,
                    Stream.concat(doubts.stream(), undo.makeCurrent(id).stream())
                            .toList());
        }
        HeldReleases.Waiting held = fromIt.get(0);
        String before = current(held.dataset());
        AcceptRelease.Accepted accepted = accept.confirm(id, upload.get().confirmed(merge, changes));
        List<String> notices = new ArrayList<>(accepted.notices());
        if (database.call(transaction -> HeldReleases.isWaiting(transaction, accepted.id()))) {
            return new Confirmed(accepted.id(), notices);
        }
        if (!accepted.id().equals(current(held.dataset()))) {
            notices.add("Its values did not become current.");
        } else if (!accepted.id().equals(id)) {
            notices.add("Its upload was laid over the dataset as it is now, which made release " + accepted.id() + ".");
        }
        String newest = accepted.id();
        // The uploads that came after it may have been doubted only for the shock that is now confirmed.
        for (HeldReleases.Waiting later : fromIt.subList(1, fromIt.size())) {
            if (later.dataset().equals(held.dataset()) && Objects.equals(later.base(), before) && !later.goesBack()) {
                Optional<Upload> cleared = database.call(transaction -> HeldReleases.upload(transaction, later.id()))
                        .filter(this::raisesNoDoubt);
                if (cleared.isPresent()) {
                    newest = accept.confirm(later.id(), cleared.get().confirmed(null, Territory.NONE))
                            .id();
                    notices.add("Release " + later.id()
                            + " waited too, and now raises no doubt. It was added, as release " + newest + ".");
                }
            }
        }
        return new Confirmed(newest, notices);
    }

    private boolean raisesNoDoubt(Upload upload) {
        try {
            return accept.rehearse(upload).review().doubts().isEmpty();
        } catch (BadInputException noLongerFits) {
            return false;
        }
    }

    private @Nullable String current(String dataset) {
        return database.call(transaction -> Manifests.current(transaction, dataset))
                .map(ReleasePublished::id)
                .orElse(null);
    }
}
