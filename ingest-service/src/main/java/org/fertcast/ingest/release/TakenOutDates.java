package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleasePublished.Entry;
import org.fertcast.support.db.Transaction;

/** Follows the dates of the populations' files while a release is taken out, so that its own keep no file out. */
final class TakenOutDates {
    /** The dates that came with the release, by population. */
    private final Map<String, LocalDate> brought = new HashMap<>();

    /** The newest dates of the releases before it, and of the uploads that have been laid again. */
    private final Map<String, LocalDate> others = new HashMap<>();

    TakenOutDates(ReleasePublished release, Stream<ReleasePublished> before) {
        before.forEach(one -> add(one.asUploaded().populations()));
        putNewer(release.asUploaded().populations(), brought);
    }

    void add(List<Entry> entries) {
        putNewer(entries, others);
    }

    /** Puts into {@code dates} each entry's date that is newer than those of the other files. */
    private void putNewer(List<Entry> entries, Map<String, LocalDate> dates) {
        for (Entry entry : entries) {
            LocalDate date = entry.lastModified();
            if (date != null && date.isAfter(others.getOrDefault(entry.code(), LocalDate.MIN))) {
                dates.put(entry.code(), date);
            }
        }
    }

    /** Returns those of an upload's passed-over populations that have newer files without the release too. */
    List<String> stillNewer(Upload upload, List<String> keptNewer) {
        return keptNewer.isEmpty()
                ? keptNewer
                : upload.entries().stream()
                        .filter(entry -> keptNewer.contains(entry.code())
                                && (isOlder(entry, others) || !isOlder(entry, brought)))
                        .map(Entry::code)
                        .toList();
    }

    /** Replaces the release's dates in the dataset's record with those of the other files. */
    void record(Transaction transaction, ReleasePublished current) {
        Map<String, LocalDate> right = new HashMap<>(others);
        right.keySet().retainAll(brought.keySet());
        NewestDates.replace(transaction, current.dataset(), brought, right);
        NewestDates.keepOnly(transaction, current);
    }

    private static boolean isOlder(Entry entry, Map<String, LocalDate> dates) {
        LocalDate own = entry.lastModified();
        return own != null && own.isBefore(dates.getOrDefault(entry.code(), LocalDate.MIN));
    }
}
