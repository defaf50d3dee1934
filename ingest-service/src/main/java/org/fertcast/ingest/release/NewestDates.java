package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Records, for each population of a dataset, the latest modification date of any upload whose values are or were
 * current. A release's own list of contents cannot tell this date: the same values can be uploaded again with a later
 * date, and a correction may have no date.
 */
final class NewestDates {
    private NewestDates() {}

    static Map<String, LocalDate> of(Transaction transaction, String dataset) {
        return transaction
                .list(
                        "select population, last_modified from newest_date where dataset = ?",
                        row -> Map.entry(row.getString(1), row.getObject(2, LocalDate.class)),
                        dataset)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /**
     * Resets the newest file modification dates recorded for the populations, after the current release was withdrawn
     * or switched. Each population whose values changed gets its date from the new current release, if there is one.
     */
    static void reset(Transaction transaction, ReleasePublished before, @Nullable ReleasePublished now) {
        Set<String> kept = now == null ? Set.of() : Set.copyOf(now.hashes());
        transaction.update(
                "delete from newest_date where dataset = ? and population = any (?)",
                before.dataset(),
                before.populations().stream()
                        .filter(entry -> !kept.contains(entry.hash()))
                        .map(ReleasePublished.Entry::code)
                        .toList());
        if (now != null) {
            raise(transaction, now.dataset(), now.populations());
        }
    }

    /** Forgets the dates of the populations that a release lacks, so that any file can bring a removed one back. */
    static void keepOnly(Transaction transaction, ReleasePublished release) {
        transaction.update(
                "delete from newest_date where dataset = ? and population <> all (?)",
                release.dataset(),
                Stream.of(release, release.asUploaded())
                        .flatMap(one -> one.populations().stream())
                        .map(ReleasePublished.Entry::code)
                        .toList());
    }

    /** Forgets each of the {@code wrong} dates that is recorded, and records the {@code right} ones unless older. */
    static void replace(
            Transaction transaction, String dataset, Map<String, LocalDate> wrong, Map<String, LocalDate> right) {
        transaction.batch(
                "delete from newest_date where dataset = ? and population = ? and last_modified = ?",
                rows(dataset, wrong));
        transaction.batch("""
                insert into newest_date (dataset, population, last_modified) values (?, ?, ?)
                on conflict (dataset, population) do update set last_modified = greatest(newest_date.last_modified, excluded.last_modified)""", rows(dataset, right));
    }

    private static List<List<Object>> rows(String dataset, Map<String, LocalDate> dates) {
        return dates.entrySet().stream()
                .map(date -> List.<Object>of(dataset, date.getKey(), date.getValue()))
                .toList();
    }

    /**
     * Records each uploaded population's file modification date as its newest date, unless a later date is already
     * recorded. A population is skipped if its uploaded values differ from those in the dataset's current release.
     */
    static void raise(Transaction transaction, String dataset, List<ReleasePublished.Entry> upload) {
        transaction.batch(
                """
                insert into newest_date (dataset, population, last_modified)
                select r.dataset, p.population, ? from release_population p
                join (select id, dataset from release where dataset = ? and rank > 0 and not withdrawn order by rank desc limit 1) r on r.id = p.release
                where p.population = ? and p.hash = ?
                on conflict (dataset, population) do update set last_modified = greatest(newest_date.last_modified, excluded.last_modified)""",
                upload.stream()
                        .flatMap(entry -> Stream.ofNullable(entry.lastModified())
                                .map(date -> List.<Object>of(date, dataset, entry.code(), entry.hash())))
                        .toList());
    }
}
