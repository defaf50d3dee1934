package org.fertcast.demography.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Specification;

/**
 * What a study runs on. The two listeners take sentences for the user, from any thread.
 *
 * @param notes what was used, substituted or left out: part of the result
 * @param progress what is being done now
 * @param checkpoints where a slow study keeps its steps
 * @param sources the files behind the release, in which a study may find published figures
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

    /** Without the files behind the release. */
    public StudyRequest(
            Release release,
            Settings settings,
            long seed,
            Consumer<String> notes,
            Consumer<String> progress,
            Checkpoints checkpoints) {
        this(release, settings, seed, notes, progress, checkpoints, List.of());
    }

    /** Keeps nothing for a later run. */
    public StudyRequest(
            Release release, Settings settings, long seed, Consumer<String> notes, Consumer<String> progress) {
        this(release, settings, seed, notes, progress, Checkpoints.NONE);
    }

    /** With the default seed, and nobody listening to progress. */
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
