package org.fertcast.ingest.release;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.update.Doubt;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.LogContext;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.memory.SizeLimit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of one upload, and stores that, within one transaction. */
final class Intake {
    private static final Logger LOG = Logger.getLogger(Intake.class);

    private final Transaction transaction;
    private final String dataset;
    private final MatchedUpload matched;
    private final Upload upload;
    private final SizeLimit limit;

    /** Prepares to take an upload in. To accept it, the transaction must have started its {@link Change} already. */
    Intake(Transaction transaction, String dataset, Upload given, SizeLimit limit) {
        this.transaction = transaction;
        this.dataset = dataset;
        matched = new MatchedUpload(transaction, dataset, given);
        upload = matched.upload();
        this.limit = limit;
    }

    /** Returns the release that the upload would make, with its doubts. */
    PendingRelease rehearse() {
        PendingRelease draft = draft(0);
        return isWithdrawn(draft.id()) ? draft.doubting(List.of(HistoryDoubts.makesWithdrawn(draft.id()))) : draft;
    }

    /** Takes the upload in. {@code confirmed} is the held release that it comes from, and null if it is new. */
    AcceptRelease.Accepted accept(Change change, @Nullable String confirmed) {
        if (confirmed != null && !HeldReleases.isWaiting(transaction, confirmed)) {
            throw new BadInputException("Release " + confirmed + " waits no longer. Nothing has changed.");
        }
        List<ReleasePublished.Entry> entries = upload.entries();
        MergeRule chosen = upload.rules().merge();
        UploadLog log = new UploadLog(
                transaction,
                dataset,
                upload,
                entries,
                Objects.requireNonNullElseGet(chosen, () -> MergeRule.of(transaction, dataset)));
        Optional<UploadLog.Earlier> earlier = log.earlier().filter(one -> confirmed == null);
        boolean repeat = earlier.filter(one -> isRepeat(one, log)).isPresent();
        AcceptRelease.Accepted accepted =
                repeat ? known(earlier.get().release()) : lay(change, log, earlier, confirmed);
        if (!accepted.fresh()) {
            accepted = withWarnings(accepted);
        }
        log.noteOffer();
        NewestDates.raise(transaction, dataset, entries);
        if (confirmed != null) {
            HeldReleases.settle(transaction, confirmed);
        }
        // The dataset learns nothing from an upload that is withdrawn or still in doubt.
        String id = accepted.id();
        Optional<ReleasePublished> current = Manifests.current(transaction, dataset);
        if (!repeat && current.isPresent() && !isWithdrawn(id) && !HeldReleases.isUnconfirmed(transaction, id)) {
            matched.rememberWith(transaction, current.get().id());
            Reading reading = upload.reading();
            if (reading != null) {
                RememberedMappings.add(transaction, current.get().id(), change.sequence(), id, reading.mappings());
            }
            if (chosen != null) {
                chosen.rememberWith(transaction, current.get().id());
            }
        }
        return accepted;
    }

    /**
     * Returns whether values that were uploaded before are passed over. A user who sends them again means to, but a
     * source must not undo a correction or a withdrawal by offering what it offered before.
     */
    private boolean isRepeat(UploadLog.Earlier earlier, UploadLog log) {
        if (!earlier.withdrawn() && HeldReleases.isWaiting(transaction, earlier.release())) {
            // An upload that was held and is now sent as never to be held is confirmed by that.
            return upload.rules().hold();
        }
        UpdateRules.Sender source = upload.rules().source();
        return source != null
                && (earlier.withdrawn()
                        || log.isLastOffer().orElse(source.files().isEmpty()));
    }

    private AcceptRelease.Accepted lay(
            Change change, UploadLog log, Optional<UploadLog.Earlier> earlier, @Nullable String confirmed) {
        PendingRelease draft = draft(change.sequence());
        Optional<UploadLog.Earlier> standing = earlier.filter(one -> !one.withdrawn());
        if (standing.isPresent() && draft.merge().outdated()) {
            return known(standing.get().release());
        }
        Optional<String> before = standing.filter(UploadLog.Earlier::wasCurrent).map(UploadLog.Earlier::release);
        if (before.isPresent() && !draft.changes()) {
            HeldReleases.settleCovered(transaction, draft, upload);
            return unchanged(
                    before.get(),
                    before.get().equals(draft.id())
                            ? List.of()
                            : List.of("These values are in the current release, " + draft.id() + ", too."));
        }
        if (isWithdrawn(draft.id())) {
            return known(draft.id());
        }
        if (upload.rules().source() != null && draft.changes()) {
            draft = draft.doubting(HistoryDoubts.bringsBack(transaction, dataset, upload))
                    .doubting(before.filter(id -> log.isLastOffer().isEmpty()).map(HistoryDoubts::repeated).stream()
                            .toList());
        }
        AcceptRelease.Accepted accepted = store(change, draft, confirmed, before.isPresent());
        log.add(draft);
        return accepted;
    }

    private PendingRelease draft(long sequence) {
        return PendingRelease.of(upload, dataset, transaction, limit, sequence)
                .telling(matched.notes(), matched.warnings())
                .doubting(HistoryDoubts.hiddenYears(upload));
    }

    private AcceptRelease.Accepted store(
            Change change, PendingRelease draft, @Nullable String confirmed, boolean goesBack) {
        String id = draft.id();
        Optional<ReleasePublished> known = Manifests.find(transaction, id);
        boolean isNews = !draft.merge().outdated() && draft.changes();
        List<String> doubts = draft.review().doubts().stream().map(Doubt::text).toList();
        boolean held = isNews && upload.rules().hold() && !doubts.isEmpty() && !id.equals(confirmed);
        boolean wasHeld = known.filter(one -> !one.held().isEmpty()).isPresent();
        boolean fresh = known.isEmpty() || isNews;
        if (fresh) {
            ReleasePublished manifest = ReleaseEvents.prepare(transaction, change, draft, upload, Instant.now());
            change.publish(
                    List.of(held ? manifest.heldFor(doubts) : manifest.withRank(isNews ? change.sequence() : 0)));
            change.log(dataset, held ? "held" : wasHeld ? "made-current" : "uploaded", id);
            if (known.isEmpty() || !held) {
                draft.rule().rememberWith(transaction, id);
                Lineage.add(transaction, change.sequence(), change.sequence() - 1, draft, upload);
                if (confirmed != null) {
                    List<Lineage.Step> steps = Lineage.of(transaction, Undo.find(transaction, confirmed));
                    Lineage.succeed(transaction, change.sequence(), steps.get(0));
                }
            }
        }
        if (!draft.merge().outdated()) {
            HeldReleases.settleCovered(transaction, draft, upload);
            NewestDates.raise(transaction, dataset, draft.taken());
        }
        if (held) {
            HeldReleases.add(transaction, draft, upload, change.sequence());
            LogContext.forRelease(id, () -> LOG.warnf("Release %s is held. %s", id, String.join(" ", doubts)));
            return new AcceptRelease.Accepted(id, true, List.of(heldNotice(id)));
        }
        if (isNews && !upload.removed().isEmpty()) {
            NewestDates.keepOnly(transaction, draft.manifest("", 0));
        }
        List<String> notices = new ArrayList<>();
        if (isNews && goesBack) {
            notices.add("These values were uploaded before, and now replace later ones.");
        }
        // A known release shows the report of its first upload, which did not compare it with the same release.
        if (isNews && known.isPresent() && !wasHeld) {
            draft.report().summary().forEach(phrase -> notices.add(phrase + "."));
            notices.addAll(doubts);
        }
        return new AcceptRelease.Accepted(id, fresh, notices);
    }

    /** Tells what was left out of an upload that changes nothing, since its answer shows another upload's report. */
    private AcceptRelease.Accepted withWarnings(AcceptRelease.Accepted accepted) {
        return unchanged(
                accepted.id(),
                Stream.of(upload.hiddenYears(), matched.warnings(), accepted.notices())
                        .flatMap(List::stream)
                        .toList());
    }

    /** Answers an upload that is passed over with the release that its values made before. */
    private AcceptRelease.Accepted known(String id) {
        Optional<String> current = Manifests.current(transaction, dataset).map(ReleasePublished::id);
        if (current.equals(Optional.of(id))) {
            return unchanged(id, List.of());
        }
        if (HeldReleases.isWaiting(transaction, id)) {
            return unchanged(id, List.of(heldNotice(id)));
        }
        if (upload.rules().source() != null && !isWithdrawn(id)) {
            return unchanged(id, List.of("These values were sent before. The dataset keeps its later changes."));
        }
        return unchanged(
                id,
                List.of((isWithdrawn(id)
                                ? "These values make release " + id + ", which was withdrawn."
                                : "These values were uploaded before, as release " + id + ", which is not current.")
                        + " Nothing has changed. " + howToMakeCurrent(id)));
    }

    private boolean isWithdrawn(String id) {
        return Manifests.withdrawn(transaction).contains(id);
    }

    private static AcceptRelease.Accepted unchanged(String id, List<String> notices) {
        return new AcceptRelease.Accepted(id, false, notices);
    }

    private static String heldNotice(String id) {
        return "The release is held, and the dataset has not changed. " + howToMakeCurrent(id)
                + " To discard it, withdraw it.";
    }

    private static String howToMakeCurrent(String id) {
        return "To make it current: 'fertcast current " + id + "', or POST /api/releases/" + id + "/current.";
    }
}
