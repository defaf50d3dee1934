package org.fertcast.demography.study;

import java.util.List;
import org.fertcast.demography.core.Setting;

/** Reproduces a paper's tables on the user's data. A study is one stateless class, registered in {@link Studies}. */
public interface Study {
    String id();

    /** One line that names the paper and the data that the study wants. */
    String description();

    /**
     * Returns the study's version, which must be raised whenever its numbers change, so that stored results are
     * computed again.
     */
    default int version() {
        return 1;
    }

    default List<Setting> settings() {
        return List.of();
    }

    /** Returns whether the study can use a population of which only the TFR is known, with no rates by age. */
    default boolean takesTfrsAlone() {
        return false;
    }

    /**
     * Runs the study on whatever the release holds, and says in notes what it used and left out. Throws
     * {@link org.fertcast.demography.core.SkippedException} if no table can be made.
     */
    StudyTable run(StudyRequest request);
}
