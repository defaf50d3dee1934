package org.fertcast.demography.read;

import java.util.List;
import java.util.Objects;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;

/** Tells from a variable's labels what it divides a table by, for callers that choose which values to download. */
@Internal
public final class Labels {

    private Labels() {}

    /** Returns whether most of the labels are ages or age groups, and these could be those of a fertility schedule. */
    public static boolean areAges(List<String> labels) {
        List<AgeLabel> ages =
                labels.stream().map(AgeLabel::of).filter(Objects::nonNull).toList();
        return 2 * ages.size() > labels.size() && AgeLabel.areSchedule(ages);
    }

    /** Returns whether the labels tell women from men. */
    public static boolean areSexes(List<String> labels) {
        return labels.stream().anyMatch(label -> Vocabulary.says(label, Term.FEMALE))
                && labels.stream().anyMatch(label -> Vocabulary.says(label, Term.MALE));
    }
}
