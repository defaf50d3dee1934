package org.fertcast.ingest.release;

import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/** Records which upload made each release from which other, and finds the steps that led to a release. */
final class Lineage {
    /**
     * One step towards a release.
     *
     * @param sequence the number of the change that made the release
     * @param base the release that the upload was laid over; null if there was none
     * @param parent the sequence of the step that had made the base, or a number above it
     * @param recorded whether the upload is stored, which it is not for a release of an earlier version
     * @param until the sequence of the next step of the lineage
     */
    record Step(long sequence, String release, @Nullable String base, long parent, boolean recorded, long until) {
        @Nullable
        ReleasePublished loadBase(Transaction transaction) {
            return base == null ? null : Manifests.find(transaction, base).orElseThrow();
        }

        private Step followedAt(long next) {
            return new Step(sequence, release, base, parent, recorded, next);
        }
    }

    /**
     * An upload as it was taken in.
     *
     * @param rule the rule by which it was merged, whether it chose that rule or not
     * @param keptNewer its populations that were passed over, since the dataset had newer files of them
     */
    record Taken(StoredUpload upload, MergeRule rule, List<String> keptNewer) {}

    private static final long OPEN = Long.MAX_VALUE;

    private Lineage() {}

    /** Returns the steps that led to a dataset's current release, newest first; none if it has no such release. */
    static List<Step> ofCurrent(Transaction transaction, String dataset) {
        return Manifests.current(transaction, dataset)
                .map(current -> of(transaction, current))
                .orElse(List.of());
    }

    /** Returns the steps that last led to a release, newest first. */
    static List<Step> of(Transaction transaction, ReleasePublished release) {
        Map<String, List<Step>> recorded = transaction
                .list(
                        "select s.sequence, release, base, parent from step s join release on id = release where dataset = ? order by 1 desc",
                        row -> new Step(row.getLong(1), row.getString(2), row.getString(3), row.getLong(4), true, OPEN),
                        release.dataset())
                .stream()
                .collect(Collectors.groupingBy(Step::release));
        List<Step> steps = new ArrayList<>();
        String id = release.id();
        long latest = OPEN;
        long until = OPEN;
        while (id != null) {
            long bound = latest;
            Optional<Step> found = recorded.getOrDefault(id, List.of()).stream()
                    .filter(one -> one.sequence() <= bound)
                    .findFirst();
            Step step = found.isPresent() ? found.get() : unrecorded(transaction, id, bound);
            steps.add(step.followedAt(until));
            id = step.base();
            latest = step.parent();
            until = step.sequence();
        }
        return steps;
    }

    private static Step unrecorded(Transaction transaction, String id, long bound) {
        ReleasePublished release = Manifests.find(transaction, id)
                .orElseThrow(() -> new NotFoundException("The release has just been deleted."));
        return new Step(
                release.sequence(), id, release.previous(), Math.min(bound, release.sequence()) - 1, false, OPEN);
    }

    /**
     * Records a step.
     *
     * @param parent the sequence of the step that made the draft's base, or a number above it for the latest such step
     */
    static void add(Transaction transaction, long sequence, long parent, PendingRelease draft, Upload upload) {
        ReleasePublished base = draft.merge().base();
        StoredUpload stored = StoredUpload.of(
                draft.dataset(), upload, Set.copyOf(draft.manifest("", 0).hashes()));
        transaction.update(
                "insert into step (sequence, release, base, parent, upload) values (?, ?, ?, ?, ?)",
                sequence,
                draft.id(),
                base == null ? null : base.id(),
                parent,
                EventJson.text(new Taken(stored, draft.rule(), draft.merge().keptNewer())));
    }

    /** Records that the step with this sequence lays the upload of an earlier step again. */
    static void succeed(Transaction transaction, long sequence, Step earlier) {
        transaction.update(
                "update step set formerly = array_append((select formerly from step where sequence = ?), cast(? as text)) where sequence = ?",
                earlier.sequence(),
                earlier.release(),
                sequence);
    }

    /**
     * Returns the release that stands for this one among the steps to the current release, since a take-out or a
     * confirmation laid its upload again. Returns empty if it is among them itself, or if its upload changed nothing.
     */
    static Optional<String> successor(Transaction transaction, ReleasePublished release) {
        List<Step> steps = ofCurrent(transaction, release.dataset());
        if (steps.stream().anyMatch(step -> step.release().equals(release.id()))) {
            return Optional.empty();
        }
        List<Long> sequences = transaction.list(
                "select sequence from step where ? = any (formerly)", row -> row.getLong(1), release.id());
        return steps.stream()
                .filter(step -> step.recorded()
                        && sequences.contains(step.sequence())
                        && !step.release().equals(step.base()))
                .map(Step::release)
                .findFirst();
    }

    /** Returns the upload of a recorded step. */
    static Taken taken(Transaction transaction, Step step) {
        return transaction
                .first(
                        "select upload from step where sequence = ?",
                        row -> EventJson.parse(row.getString(1), Taken.class),
                        step.sequence())
                .orElseThrow();
    }
}
