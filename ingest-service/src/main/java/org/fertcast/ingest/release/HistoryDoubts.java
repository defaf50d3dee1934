package org.fertcast.ingest.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.update.Doubt;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.catalog.StoredValues;
import org.fertcast.support.db.Transaction;

/** Raises the doubts that follow from what a dataset remembers, which the gate does not see. */
final class HistoryDoubts {
    private HistoryDoubts() {}

    /** Doubts each table whose latest years a remembered mapping leaves out. */
    static List<Doubt> hiddenYears(Upload upload) {
        return upload.hiddenYears().stream()
                .map(text -> new Doubt(Doubt.Kind.YEARS_HIDDEN, "", text, null))
                .toList();
    }

    /** Doubts a file that is new in a folder, but has the values of an upload that later ones have revised. */
    static Doubt repeated(String earlier) {
        return new Doubt(
                Doubt.Kind.REPEATED,
                "",
                "These values were uploaded before, as release " + earlier + ", and would undo later changes.",
                null);
    }

    /** Says that a user's upload will change nothing, since it makes a withdrawn release. */
    static Doubt makesWithdrawn(String release) {
        return new Doubt(
                Doubt.Kind.WITHDRAWN,
                "",
                "These values make release " + release + ", which was withdrawn. They will not be imported. Make that"
                        + " release current if you want them back.",
                null);
    }

    /**
     * Doubts an upload that would bring back all the rates and totals that a withdrawn release brought, as a table that
     * has only grown since does.
     */
    static List<Doubt> bringsBack(Transaction transaction, String dataset, Upload upload) {
        StoredValues values = new StoredValues(transaction);
        Optional<ReleasePublished> current = Manifests.current(transaction, dataset);
        List<Doubt> doubts = new ArrayList<>();
        for (String id : UploadLog.disowned(transaction, dataset)) {
            ReleasePublished withdrawn = Manifests.find(transaction, id).orElseThrow();
            BroughtValues brought = new BroughtValues(
                    withdrawn, Lineage.of(transaction, withdrawn).get(0).loadBase(transaction), values);
            if (brought.areAllIn(upload.data())
                    && current.filter(one -> brought.areAllIn(brought.load(one, values)))
                            .isEmpty()) {
                doubts.add(new Doubt(
                        Doubt.Kind.WITHDRAWN,
                        "",
                        "The upload would bring back the values of release " + id + ", which was withdrawn.",
                        null));
            }
        }
        return doubts;
    }
}
