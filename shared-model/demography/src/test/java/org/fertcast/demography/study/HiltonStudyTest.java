package org.fertcast.demography.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Release;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class HiltonStudyTest {
    private static final Study STUDY = Studies.get("hilton");
    private static final String FIRST = "mixture-gamma-gamma";
    private static final String SECOND = "mixture-weibull-gamma";
    private static final Settings SETTINGS = Settings.resolve(
            "hilton",
            STUDY.settings(),
            Map.of(
                    "mixtures",
                    FIRST + "," + SECOND,
                    "compare",
                    "B",
                    "rivals",
                    "rw",
                    "chains",
                    "1",
                    "warmup",
                    "10",
                    "draws",
                    "10",
                    "doublings",
                    "0",
                    "starts",
                    "1",
                    "depth",
                    "3"));

    @Test
    void goesOnWhereItWasInterruptedAndScoresEveryMethodOnTheSameCells(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> run(folder, 0.01, step -> {
                    if (step.contains(SECOND)) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);

        Set<String> fitted = new HashSet<>();
        StudyTable table = run(folder, 0.01, step -> noteMixture(step, fitted));

        assertThat(fitted).containsExactly(SECOND + " to B");
        assertThat(value(table, "rmse", "A", "rw")).isCloseTo(0.01, within(1e-9));
        assertThat(value(table, "coverage90", "A", "rw")).isZero();
        assertThat(value(table, "summary", "rw", "populations")).isEqualTo(1);
        assertThat(value(table, "summary-first", "rw", "populations")).isEqualTo(2);
        assertThat(value(table, "summary-first", "rw", "wins") + value(table, "summary-first", FIRST, "wins"))
                .isEqualTo(2);
        assertThat(value(table, "diagnostics", "all", "failed")).isEqualTo(3);
        assertThat(table.find("rmse", "C", FIRST)).isEmpty();

        // A damaged checkpoint file is computed again, with the same result.
        try (Stream<Path> files = Files.list(folder)) {
            Path file = files.filter(path -> path.toString().contains(SECOND))
                    .findFirst()
                    .orElseThrow();
            Files.writeString(file, Files.readString(file).replace("rmse=0", "rmse=1"));
        }
        assertThat(run(folder, 0.01, step -> {})).isEqualTo(table);

        // When the held-out rates change, the scores stored for the old rates must not be reused.
        fitted.clear();
        run(folder, 0.02, step -> noteMixture(step, fitted));
        assertThat(fitted).containsExactly(FIRST + " to A");
    }

    private static void noteMixture(String step, Set<String> fitted) {
        Matcher match = Pattern.compile("mixture\\S+ to \\w+(?=: )").matcher(step);
        if (match.find()) {
            fitted.add(match.group());
        }
    }

    /**
     * Runs the comparison of methods of Hilton et al. (2019) on three populations. The rates of A rise by {@code jump}
     * after the forecast origin, and C has too few years to fit a mixture model.
     */
    private static StudyTable run(Path folder, double jump, Consumer<String> progress) {
        Release release = new Release(List.of(
                Fixtures.population(
                        "A", new Range(1980, 2010), 1e4, (year, age) -> Fixtures.bell(age) + (year > 2000 ? jump : 0)),
                Fixtures.population(
                        "B", new Range(1980, 2010), 1e4, (year, age) -> Fixtures.bell(age - 0.1 * (year - 2000))),
                Fixtures.population("C", new Range(1995, 2010), 1e4, (year, age) -> Fixtures.bell(age))));
        return STUDY.run(new StudyRequest(release, SETTINGS, 1, note -> {}, progress, Checkpoints.in(folder)));
    }

    private static double value(StudyTable table, String name, String row, String column) {
        return table.find(name, row, column).orElseThrow().value();
    }
}
