package org.fertcast.demography.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.junit.jupiter.api.Test;

class CohortCompletionStudyTest {
    private static StudyTable run(Population population, Map<String, String> settings) {
        Study study = Studies.get("cohort-completion");
        return study.run(StudyRequest.of(study, new Release(List.of(population)), settings, note -> {}));
    }

    @Test
    void frozenRatesMissAStepByItsShareOfWhatWasLeft() {
        Population population =
                Fixtures.population("A", new Range(1950, 2010), 1e5, (year, age) -> year > 1985 ? 0.06 : 0.05);
        StudyTable table = run(population, Map.of("methods", "rw", "origins", "1985"));
        assertThat(table.find("schmertmann", "rw", "age_30").orElseThrow().value())
                .isCloseTo(14 * 0.01, within(1e-9));
        assertThat(table.find("park", "rw", "n").orElseThrow().value()).isEqualTo(20);
        double mean = IntStream.rangeClosed(1, 20)
                        .mapToDouble(left -> left / (26 * 0.05 + left * 0.01))
                        .sum()
                / 20;
        assertThat(table.find("park", "rw", "mean").orElseThrow().value()).isCloseTo(mean, within(1e-9));
    }

    @Test
    void refusesWhatItCannotUse() {
        Population population = Fixtures.population("A", new Range(1990, 2010), 1e5, (year, age) -> 0.05);
        assertThatThrownBy(() -> run(population, Map.of("methods", "rw"))).isInstanceOf(SkippedException.class);
        assertThatThrownBy(() -> run(population, Map.of("method-settings", "hu.lambda=1")))
                .isInstanceOf(BadInputException.class);
    }
}
