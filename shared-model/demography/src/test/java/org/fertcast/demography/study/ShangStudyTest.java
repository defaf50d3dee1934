package org.fertcast.demography.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ShangStudyTest {
    private static final Study STUDY = Studies.get("shang");

    /**
     * The expected scores of the random walk ({@code rw}) and of the extrapolated recent slope ({@code freeze-slope})
     * come from independent programs run on the same HFD data. The bounds on the scores of the Hyndman-Ullah methods
     * are set near the scores that R gives.
     */
    @Tag("slow")
    @Test
    void methodsScoreAsTheyShouldOnThePapersProtocol() {
        Map<String, String> settings = Map.of("methods", "rw freeze-slope rw-drift hu hu-robust hu-weighted");

        StudyTable table = STUDY.run(StudyRequest.of(STUDY, RealData.release("hfd/2018-10-12"), settings, note -> {}));

        assertThat(mean(table, "2", "rw")).isCloseTo(0.01204, within(5e-6));
        assertThat(mean(table, "2", "freeze-slope")).isCloseTo(0.01027, within(5e-6));
        assertThat(mean(table, "tfr-mafe", "rw")).isCloseTo(0.188, within(5e-4));
        assertThat(mean(table, "2", "rw-drift")).isCloseTo(0.0148, within(0.05 * 0.0148));
        assertThat(mean(table, "2", "hu")).isLessThan(0.0121);
        assertThat(mean(table, "2", "hu-robust")).isLessThan(0.0121);
        assertThat(mean(table, "2", "hu-weighted")).isLessThan(0.0111);
        assertThat(Math.abs(mean(table, "4", "hu-weighted"))).isLessThan(0.13);
    }

    @Test
    void runsOnOtherPopulationsAndYearsBesideThePrintedFigures() {
        Release release = SimulatedData.release(2, 40, 1);
        List<String> notes = new ArrayList<>();

        StudyTable table =
                STUDY.run(StudyRequest.of(STUDY, release, Map.of("methods", "rw", "last-year", "1989"), notes::add));

        double error = release.populations().stream()
                .mapToDouble(population -> IntStream.rangeClosed(15, 49)
                        .mapToDouble(age -> Math.abs(population.rates().atAge(1989, age)
                                - population.rates().atAge(1969, age)))
                        .sum())
                .sum();
        StudyTable.Cell cell = table.find("2", "20", "rw").orElseThrow();
        assertThat(cell.value()).isCloseTo(error / 70, within(1e-8));
        assertThat(cell.published()).isEqualTo(0.0209);
        assertThat(table.cells()).hasSize(6 * 24 + 2 * 20).allMatch(any -> Double.isFinite(any.value()));
        assertThat(notes).anyMatch(note -> note.contains("1970-1989"));
    }

    @Test
    void saysWhichYearsItNeeds() {
        assertThatThrownBy(() -> STUDY.run(
                        StudyRequest.of(STUDY, SimulatedData.release(1, 40, 1), Map.of("methods", "rw"), note -> {})))
                .isInstanceOf(SkippedException.class)
                .hasMessageContaining("from 1977 to 2006");
    }

    private static double mean(StudyTable table, String name, String method) {
        return table.find(name, "mean", method).orElseThrow().value();
    }
}
