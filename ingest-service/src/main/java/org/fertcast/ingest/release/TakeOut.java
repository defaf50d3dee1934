package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.update.Doubt;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.catalog.StoredValues;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.memory.SizeLimit;
import org.jspecify.annotations.Nullable;

/**
 * Withdraws a release and takes its values out of the current one. The uploads that came after it are laid again, in
 * their order, over the release before it. The releases that they first made are withdrawn, and those that they make
 * now take their places. It all happens in one transaction.
 */
@Singleton
public final class TakeOut {
    private final Database database;
    private final SizeLimit limit;

    public TakeOut(IngestStore store, SizeLimit limit) {
        database = store.database();
        this.limit = limit;
    }

    /** Does it, and returns messages for the user. Throws and changes nothing if a later upload needs the release. */
    public List<String> of(String id) {
        return database.call(transaction -> {
            Lineage.successor(transaction, Undo.find(transaction, id)).ifPresent(anew -> {
                throw new BadInputException("Nothing has changed. " + madeAnew(id, anew));
            });
            List<String> notices = new ArrayList<>(Undo.withdraw(transaction, id));
            ReleasePublished release = Undo.find(transaction, id);
            List<Lineage.Step> steps = new ArrayList<>(Lineage.ofCurrent(transaction, release.dataset()));
            Collections.reverse(steps);
            int first = steps.stream().map(Lineage.Step::release).toList().indexOf(id);
            if (first >= 0 && Manifests.withdrawn(transaction).contains(id)) {
                ReleasePublished before =
                        Manifests.current(transaction, release.dataset()).orElseThrow();
                TakenOutDates dates = new TakenOutDates(
                        release, steps.stream().limit(first).map(step -> Undo.find(transaction, step.release())));
                notices.addAll(
                        new Replay(transaction, id, steps.get(first), dates).run(steps.subList(first, steps.size())));
                ReleasePublished now =
                        Manifests.current(transaction, release.dataset()).orElseThrow();
                NewestDates.reset(transaction, before, now);
                dates.record(transaction, now);
            }
            notices.addAll(Undo.standing(transaction, release.dataset()));
            return notices;
        });
    }

    /** Says that a release's values live on under another id, and how to take them out. */
    static String madeAnew(String id, String anew) {
        return "Release " + id + " was made anew as " + anew + ", which has its values now. To take them out: 'fertcast"
                + " withdraw " + anew + " --take-out', or POST /api/releases/" + anew + "/withdraw?take-out=true.";
    }

    /** Lays the later uploads again, one by one. */
    private final class Replay {
        private final Transaction transaction;
        private final String takenOut;
        private final TakenOutDates dates;
        private final Set<String> withdrawn;
        private final Set<String> remade = new HashSet<>();
        private final List<String> notices = new ArrayList<>();
        private @Nullable ReleasePublished base;
        private long parent;
        private boolean differs;

        Replay(Transaction transaction, String takenOut, Lineage.Step first, TakenOutDates dates) {
            this.transaction = transaction;
            this.takenOut = takenOut;
            this.dates = dates;
            withdrawn = Manifests.withdrawn(transaction);
            base = first.loadBase(transaction);
            parent = first.parent();
        }

        List<String> run(List<Lineage.Step> steps) {
            List<Lineage.Step> later = steps.stream()
                    .filter(step -> !step.release().equals(takenOut))
                    .toList();
            for (int i = 0; i < later.size(); i++) {
                lay(later.get(i), i == later.size() - 1);
            }
            List<String> replaced = later.stream()
                    .map(Lineage.Step::release)
                    .filter(old -> !remade.contains(old) && !withdrawn.contains(old))
                    .distinct()
                    .toList();
            replaced.forEach(old -> Undo.publishWithdrawal(transaction, Undo.find(transaction, old)));
            notices.add(
                    0,
                    replaced.isEmpty()
                            ? "No later release had to change, since later uploads had replaced or repeated its values."
                            : "Its values were taken out of the later releases. These were made anew and withdrawn: "
                                    + String.join(", ", replaced) + ".");
            if (later.stream().anyMatch(step -> !step.recorded())) {
                notices.add("An earlier version of Fertcast did not store the later uploads, so only what they changed"
                        + " was laid again. Upload any file again that repeated this release's values.");
            }
            List<String> idle = UploadLog.idleSince(transaction, Undo.find(transaction, takenOut));
            if (!idle.isEmpty()) {
                notices.add("Some later files changed nothing when they came, and were not laid again. Upload them"
                        + " again if their values are right: " + SupplementMerge.listed(idle) + ".");
            }
            return notices.stream().distinct().toList();
        }

        private void lay(Lineage.Step step, boolean last) {
            Change change = new Change(transaction);
            ReleasePublished old = Undo.find(transaction, step.release());
            UploadReport report = ReleaseViews.report(transaction, old.id());
            MergeRule remembered = MergeRule.ofRelease(transaction, old);
            Lineage.Taken taken = step.recorded() ? Lineage.taken(transaction, step) : standIn(step, old, report);
            Upload stored = taken.upload().toUpload(new StoredValues(transaction));
            // Rates are merged by the rule of their time, even if that rule came with the release that is taken out.
            Upload upload = stored.with(new UpdateRules(
                    stored.data().populations().isEmpty() ? stored.rules().merge() : taken.rule(), false));
            PendingRelease draft = draft(upload, taken, old, change);
            String id = draft.id();
            differs |= !id.equals(old.id());

            boolean known = Manifests.find(transaction, id).isPresent();
            boolean stands = !withdrawn.contains(old.id());
            // A release's real-time record has only those received before it, so a new one takes the old one's time.
            // The last one needs none, and its run is timed from now.
            Instant receivedAt = last ? Instant.now() : old.receivedAt().plusMillis(1);
            ReleasePublished manifest = ReleaseEvents.prepare(transaction, change, draft, upload, receivedAt);
            if (!known || (differs && stands)) {
                change.publish(List.of(manifest.withRank(stands ? change.sequence() : 0)));
            }
            change.log(old.dataset(), "laid-again", id);
            Lineage.add(transaction, change.sequence(), parent, draft, upload);
            Lineage.succeed(transaction, change.sequence(), step);
            dates.add(draft.taken());
            RememberedMappings.copy(transaction, step, id, change.sequence());
            ReleaseFacts.copyPlaces(transaction, old.id(), id);
            (remembered == taken.rule() ? draft.rule() : remembered).rememberWith(transaction, id);
            if (!id.equals(old.id())) {
                UploadLog.redirect(transaction, old.id(), id, draft.report());
            }
            if (stands) {
                remade.add(id);
                tell(draft, upload, old, report);
            } else if (!known) {
                Undo.publishWithdrawal(transaction, manifest);
            }
            base = manifest;
            parent = change.sequence();
        }

        private PendingRelease draft(Upload upload, Lineage.Taken taken, ReleasePublished old, Change change) {
            try {
                List<String> keptNewer = dates.stillNewer(upload, taken.keptNewer());
                PendingRelease draft =
                        PendingRelease.again(upload, keptNewer, old, base, transaction, limit, change.sequence());
                checkWomen(upload, old, draft.contents().entries());
                return draft;
            } catch (BadInputException e) {
                throw new BadInputException(
                        "The upload of release " + old.id() + " does not fit without this one, so nothing has changed."
                                + " Withdraw the later releases too, or upload the right files. The cause: "
                                + e.getMessage(),
                        e);
            }
        }

        /** Throws if the only population that is left would take the future women that were given for another. */
        private static void checkWomen(Upload upload, ReleasePublished old, List<ReleasePublished.Entry> left) {
            String only = left.get(0).code();
            for (String code : upload.women().keySet()) {
                if (left.size() == 1
                        && !code.equals(only)
                        && old.entry(only).isPresent()
                        && old.entry(code).isPresent()) {
                    throw new BadInputException("Women are given for " + code + ", but only " + only + " is left.");
                }
            }
        }

        /** Returns a stand-in for an upload that an earlier version did not store. */
        private Lineage.Taken standIn(Lineage.Step step, ReleasePublished old, UploadReport report) {
            Upload upload = new BroughtValues(old, step.loadBase(transaction), new StoredValues(transaction))
                    .toUpload(report.files());
            if (!upload.data().populations().isEmpty() && MergeRule.ofRelease(transaction, old) == MergeRule.YEARS) {
                throw new BadInputException(
                        "The upload of release " + old.id() + " was not stored, so it cannot be laid"
                                + " again. Nothing has changed. Withdraw the later releases, and upload their files again.");
            }
            return new Lineage.Taken(
                    StoredUpload.of(old.dataset(), upload, Set.of()), MergeRule.POPULATIONS, List.of());
        }

        /** Tells of what an upload does that it did not do the first time, and of a mapping that may be wrong. */
        private void tell(PendingRelease draft, Upload upload, ReleasePublished old, UploadReport first) {
            if (withdrawn.contains(draft.id())) {
                notices.add("A later upload makes release " + draft.id() + " again, so that is withdrawn no longer.");
            }
            upload.removed().stream()
                    .filter(code -> base != null && !Removal.has(base, code))
                    .forEach(code -> notices.add("Without it, there is no " + code + " to remove. If that population"
                            + " is back under another code, remove it again."));
            draft.review().doubts().stream()
                    .map(Doubt::text)
                    .filter(text -> !first.warnings().contains(text))
                    .forEach(text -> notices.add("Without it, release " + draft.id() + " raises a doubt. " + text));
            if (RememberedMappings.shareLayout(transaction, old.id(), takenOut)) {
                notices.add("The files of release " + draft.id() + " were read by a mapping of the same layout, and"
                        + " were not read again. If the mapping was the mistake, take that release out too.");
            }
        }
    }
}
