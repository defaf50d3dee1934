package org.fertcast.ingest.release;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.update.Doubt;
import org.fertcast.demography.update.Review;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files of an upload that were read or ignored, with notes and warnings for the user.
 *
 * @param warnings the gate's doubts first, and then the other warnings
 * @param summary the totals that the upload added or revised, in a few phrases
 */
public record UploadReport(
        List<String> files,
        List<String> ignored,
        List<String> notes,
        List<String> warnings,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> summary) {
    static UploadReport of(@Nullable Reading reading, Merge merge, SupplementMerge supplements, Review review) {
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
                ? new UploadReport(List.of(), List.of(), notes, warnings, review.summary())
                : new UploadReport(reading.files(), reading.ignored(), notes, warnings, review.summary());
    }
}
