package org.fertcast.demography.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Specification;

/**
 * The inputs of a study. The two listeners receive sentences for the user, and may be called from any thread.
 *
 * @param notes receives what was used, substituted or left out, which is part of the result
 * @param progress receives the step that is under way
 * @param checkpoints where a slow study saves the results of its steps
 * @param sources the files from which the release was read, in which a study may find published figures
 */
public record StudyRequest(
        Release release,
        Settings settings,
        long seed,
        Consumer<String> notes,
        Consumer<String> progress,
        Checkpoints checkpoints,
        List<Path> sources) {
    public StudyRequest {
        sources = List.copyOf(sources);
    }

    /** Collects a study's inputs, with no data files in which the study could look for published figures. */
    public StudyRequest(
            Release release,
            Settings settings,
            long seed,
            Consumer<String> notes,
            Consumer<String> progress,
            Checkpoints checkpoints) {
        this(release, settings, seed, notes, progress, checkpoints, List.of());
    }

    /**
     * Collects a study's inputs, with no data files in which to look for published figures, and no saving of
     * intermediate results.
     */
    public StudyRequest(
            Release release, Settings settings, long seed, Consumer<String> notes, Consumer<String> progress) {
        this(release, settings, seed, notes, progress, Checkpoints.NONE);
    }

    /**
     * Collects a study's inputs, with the chosen settings and the default seed. The study's reports of progress are
     * discarded.
     */
    public static StudyRequest of(Study study, Release release, Map<String, String> chosen, Consumer<String> notes) {
        Settings settings = Settings.resolve(study.id(), study.settings(), chosen);
        return new StudyRequest(release, settings, Specification.DEFAULT_SEED, notes, step -> {});
    }

    public void note(String sentence) {
        notes.accept(sentence);
    }

    public void report(String step) {
        progress.accept(step);
    }
}
