package org.fertcast.demography.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.junit.jupiter.api.Test;

class DeBeerProjectionTest {
    private static StudyTable run(Release release, List<String> notes) {
        Study study = Studies.get("de-beer");
        return study.run(StudyRequest.of(study, release, Map.of(), notes::add));
    }

    @Test
    void findsAPlantedSpeedAndSaysWhichYearsItHad() {
        Range years = new Range(1995, 2008);
        Release release = new Release(List.of(
                Fixtures.population("SWE", years, 1e5, (year, age) -> Fixtures.bell(age)),
                Fixtures.population(
                        "ITA",
                        years,
                        1e5,
                        (year, age) -> Fixtures.bell(age) * (1 - 0.4 * Math.pow(0.9, year - 1995)))));
        List<String> notes = new ArrayList<>();
        StudyTable table = run(release, notes);
        assertThat(table.find("3", "Italy", "29").orElseThrow().value()).isCloseTo(0.9, within(1e-9));
        assertThat(table.find("4", "Italy", "TFR-2030-Sweden").orElseThrow().value())
                .isCloseTo(
                        table.find("1", "Sweden", "TFR").orElseThrow().value() * (1 - 0.4 * Math.pow(0.9, 35)),
                        within(1e-9));
        assertThat(notes)
                .anyMatch(note -> note.contains("Italy come from 1995-2007"))
                .anyMatch(note -> note.contains("lack Poland"));
    }

    @Test
    void denmarkIsAsPublished() {
        StudyTable table = run(RealData.release("other-sources/estat_demo_frate.tsv"), new ArrayList<>());
        // The tolerance allows for the paper's rounding to two digits. The paper also weights its standard age schedule
        // by numbers of women, which this data file lacks.
        assertThat(table.cells())
                .filteredOn(cell -> cell.row().equals("Denmark") && cell.table().matches("[34]"))
                .hasSize(8)
                .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(cell.published(), within(0.025)));
    }
}
