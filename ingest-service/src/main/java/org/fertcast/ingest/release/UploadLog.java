package org.fertcast.ingest.release;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/** Remembers which values were uploaded to a dataset, what they led to, and what each source offered last. */
final class UploadLog {
    /** The SQL condition that a row of {@code upload} is the latest of its values. An earlier one has a suffix. */
    private static final String LATEST = "hash not like '%:%'";

    /**
     * The release that the same values led to before.
     *
     * @param wasCurrent whether it has ever been current
     */
    record Earlier(String release, boolean withdrawn, boolean wasCurrent) {}

    private final Transaction transaction;
    private final String dataset;
    private final UpdateRules.@Nullable Sender source;
    private final String hash;
    private final String underOtherRule;
    private final String values;

    /** Opens the log for an upload that is merged by {@code rule}. */
    UploadLog(
            Transaction transaction,
            String dataset,
            Upload upload,
            List<ReleasePublished.Entry> entries,
            MergeRule rule) {
        this.transaction = transaction;
        this.dataset = dataset;
        source = upload.rules().source();
        values = upload.hash(dataset, entries, MergeRule.POPULATIONS);
        String byYears = upload.hash(dataset, entries, MergeRule.YEARS);
        hash = rule == MergeRule.YEARS ? byYears : values;
        underOtherRule = rule == MergeRule.YEARS ? values : byYears;
    }

    /**
     * Finds what these values led to before. For a source, an upload under the other rule of merging counts too if it
     * became current, so that a change of rule does not bring old files back.
     */
    Optional<Earlier> earlier() {
        return transaction.first(
                """
                select release, withdrawn, rank > 0 from upload join release on id = release
                where hash = ? or (hash = ? and rank > 0) order by rank > 0 desc, upload.received_at desc""",
                row -> new Earlier(row.getString(1), row.getBoolean(2), row.getBoolean(3)),
                hash,
                source == null ? hash : underOtherRule);
    }

    /** Returns whether the source offered these same values last time; empty if it has offered none. */
    Optional<Boolean> isLastOffer() {
        return Optional.ofNullable(source)
                .flatMap(sender -> transaction.first(
                        "select bool_and(hash = ?) from offer where dataset = ? and source = any (?) having count(*) > 0",
                        row -> row.getBoolean(1),
                        values,
                        dataset,
                        sender.keys()));
    }

    void noteOffer() {
        if (source != null) {
            transaction.update(
                    "insert into offer (dataset, source, hash) select ?, unnest(?), ? on conflict (dataset, source) do update set hash = excluded.hash",
                    dataset,
                    source.keys(),
                    values);
        }
    }

    void add(PendingRelease draft) {
        add(transaction, hash, draft.id(), draft.report(), draft.merge().outdated() || !draft.changes());
    }

    /** Returns the files of the uploads since a release that left the dataset as it was, oldest first. */
    static List<String> idleSince(Transaction transaction, ReleasePublished release) {
        return transaction
                .list(
                        """
                        select report from upload u join release r on r.id = u.release
                        where idle and dataset = ? and u.received_at > (select received_at from release where id = ?)
                        order by u.received_at""",
                        row -> EventJson.parse(row.getString(1), UploadReport.class),
                        release.dataset(),
                        release.id())
                .stream()
                .flatMap(report -> report.files().stream())
                .distinct()
                .toList();
    }

    /** Says that the values which led to one release now lead to another, unless a user has withdrawn them. */
    static void redirect(Transaction transaction, String old, String release, UploadReport report) {
        List<String> hashes = transaction.texts(
                "select hash from upload join release on id = release where id = ? and not withdrawn and " + LATEST,
                old);
        // Every release needs a row, since that holds its report.
        for (String hash : hashes.isEmpty() ? List.of(old + ":" + UUID.randomUUID()) : hashes) {
            add(transaction, hash, release, report, false);
        }
    }

    /** Returns the withdrawn releases that were current once, and whose uploads have not been taken in again since. */
    static List<String> disowned(Transaction transaction, String dataset) {
        return transaction.texts(
                "select distinct release from upload join release on id = release where dataset = ? and withdrawn and rank > 0 and "
                        + LATEST + " order by 1",
                dataset);
    }

    /** Adds a row. An earlier row of the same values moves to another hash, so that its report is kept. */
    private static void add(Transaction transaction, String hash, String release, UploadReport report, boolean idle) {
        transaction.update("update upload set hash = hash || ':' || gen_random_uuid() where hash = ?", hash);
        transaction.update(
                "insert into upload (hash, release, received_at, report, idle) values (?, ?, clock_timestamp(), ?, ?)",
                hash,
                release,
                EventJson.text(report),
                idle);
    }
}
