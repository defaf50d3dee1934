package org.fertcast.ingest.release;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/** How an upload's rates join the dataset's. Each release remembers the rule for the uploads that follow it. */
public enum MergeRule {
    /** An uploaded population replaces the stored one whole. */
    POPULATIONS,
    /** An uploaded population's years are laid over the stored ones. */
    YEARS;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads a user's choice; null if none was made. */
    public static @Nullable MergeRule parse(@Nullable String text) {
        return text == null || text.isBlank()
                ? null
                : Stream.of(values())
                        .filter(rule -> rule.id().equals(text.strip()))
                        .findFirst()
                        .orElseThrow(
                                () -> new BadInputException("merge is 'years' or 'populations', not '" + text + "'."));
    }

    /** Returns the rule of a dataset, which is that of its current release. */
    static MergeRule of(Transaction transaction, String dataset) {
        return ofRelease(transaction, Manifests.current(transaction, dataset).orElse(null));
    }

    /** Returns the rule that a release remembers. Null stands for a dataset that has no release. */
    static MergeRule ofRelease(Transaction transaction, @Nullable ReleasePublished release) {
        return Optional.ofNullable(release)
                .flatMap(one -> transaction.first(
                        "select rule from merge_rule where release = ?", row -> valueOf(row.getString(1)), one.id()))
                .orElse(POPULATIONS);
    }

    void rememberWith(Transaction transaction, String release) {
        transaction.update(
                "insert into merge_rule (release, rule) values (?, ?) on conflict (release) do update set rule = excluded.rule",
                release,
                name());
    }
}
