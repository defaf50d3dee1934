package org.fertcast.ingest.release;

import java.util.List;
import java.util.Optional;
import org.fertcast.events.EventJson;
import org.fertcast.support.db.Transaction;

/**
 * Stores what uploads have said of a dataset besides its values. Each fact belongs to a release, so undo restores it.
 */
final class ReleaseFacts {
    /** The places' codes, names and parents. */
    static final String PLACES = "places";

    /** The date of the newest file of totals, by population and kind of total. */
    static final String TOTALS_DATES = "totals-dates";

    private ReleaseFacts() {}

    /** Returns a fact as the current release has it, or else as the nearest release that it builds on has it. */
    static <T> Optional<T> read(Transaction transaction, String dataset, String kind, Class<T> type) {
        List<String> line = Lineage.ofCurrent(transaction, dataset).stream()
                .map(Lineage.Step::release)
                .toList();
        String nearest = """
                select value from release_fact join release on id = release
                where release = any (?) and kind = ? and not withdrawn order by array_position(?, release) limit 1""";
        return transaction.first(nearest, row -> EventJson.parse(row.getString(1), type), line, kind, line);
    }

    static void write(Transaction transaction, String release, String kind, Object value) {
        transaction.update(
                "insert into release_fact (release, kind, value) values (?, ?, ?) on conflict (release, kind) do update set value = excluded.value",
                release,
                kind,
                EventJson.text(value));
    }

    /** Gives a release's places to the one that replaces it. Its dates may be those of a release that was taken out. */
    static void copyPlaces(Transaction transaction, String from, String to) {
        transaction.update(
                "insert into release_fact select ?, kind, value from release_fact where release = ? and kind = ? on conflict do nothing",
                to,
                from,
                PLACES);
    }
}
