package org.fertcast.ingest.release;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.update.Doubt;
import org.fertcast.demography.update.Review;

/**
 * Lists the files of an upload that were read or ignored, with notes and warnings for the user.
 *
 * @param warnings the gate's doubts first, and then the other warnings
 * @param summary the totals that the upload added or revised, and the places that it renamed or removed, in a few
 *     phrases
 */
public record UploadReport(
        List<String> files,
        List<String> ignored,
        List<String> notes,
        List<String> warnings,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> summary) {
    static UploadReport of(Upload upload, Merge merge, SupplementMerge supplements, Review review) {
        Reading reading = upload.reading();
        List<String> summary = new ArrayList<>(review.summary());
        if (!upload.removed().isEmpty()) {
            summary.add(String.join(", ", upload.removed()) + " removed");
        }
        upload.territory().renames().forEach((old, name) -> summary.add(old + " renamed " + name));
        List<String> warnings =
                new ArrayList<>(review.doubts().stream().map(Doubt::text).toList());
        warnings.addAll(review.warnings());
        warnings.addAll(reading == null ? List.of() : reading.warnings());
        List<String> notes = new ArrayList<>(reading == null ? List.of() : reading.notes());
        warnings.addAll(supplements.warnings());
        notes.addAll(supplements.notes());
        if (merge.outdated()) {
            warnings.add(
                    "These files are older than the dataset's current ones. The release is kept, but does not replace them.");
        }
        if (!merge.keptNewer().isEmpty()) {
            warnings.add("The dataset has newer files of " + String.join(", ", merge.keptNewer()) + ", which stay.");
        }
        return reading == null
                ? new UploadReport(List.of(), List.of(), notes, warnings, summary)
                : new UploadReport(reading.files(), reading.ignored(), notes, warnings, summary);
    }

    /** Returns the report with more notes and warnings, which come last. */
    UploadReport telling(List<String> moreNotes, List<String> moreWarnings) {
        return new UploadReport(
                files,
                ignored,
                Stream.concat(notes.stream(), moreNotes.stream()).toList(),
                Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
                summary);
    }

    /** Returns the report with more warnings, which come first. */
    UploadReport warning(List<String> more) {
        return new UploadReport(
                files,
                ignored,
                notes,
                Stream.concat(more.stream(), warnings.stream()).distinct().toList(),
                summary);
    }
}
