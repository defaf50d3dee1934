package org.fertcast.demography.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.outside.OutsideScores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutsideForecastsStudyTest {
    @Test
    void eachLayoutIsScoredOnTheSameCasesAsTheEnsemble(@TempDir Path folder) throws IOException {
        Population rising = Fixtures.population(
                "Testland",
                new Range(1990, 2010),
                50_000,
                (year, age) -> (1 + 0.01 * (year - 1990)) * Fixtures.bell(age));
        double outcome = rising.schedule(2003).tfr();
        Path imported = Files.writeString(
                folder.resolve("a.csv"),
                "source,population,issued,year,tfr,lo80,hi80\nPanel,Testland,2001,2000,9,,\nPanel,Testland,2001,2003,2.5,2.4,2.6\nPanel,Testland,2001,2030,2,,\n");
        Path variants = Files.writeString(
                folder.resolve("testland-2001.csv"), "issue_year,variant,year,tfr\n2001,M,2003,1.5\n2001,H,2003,3\n");
        Path edition = Files.writeString(
                folder.resolve("wpp2001.csv"),
                "name,period,kind,tfr\nTestland,1995-2000,estimate,1\nTestland,2000-2005,projection,2.2\nNowhere,2000-2005,projection,2\n");
        Study study = Studies.get("outside-forecasts");
        List<String> notes = new ArrayList<>();
        StudyTable table = study.run(StudyRequest.of(
                study,
                new Release(List.of(rising)),
                Map.of("forecasts", imported + "," + variants + "," + edition),
                notes::add));

        BiFunction<String, String, Double> figure = (source, column) ->
                table.find(source, "horizons 1-5", column).orElseThrow().value();
        double ours = Fixtures.forecast(rising, "ensemble", 2000)
                .bands(Measure.TFR)
                .orElseThrow()
                .at(2003)[0];
        Map.of("Panel", 2.5, "testland-2001", 1.5, "wpp2001", 2.2).forEach((source, theirs) -> {
            assertThat(figure.apply(source, "n")).isEqualTo(1);
            assertThat(figure.apply(source, "bias")).isCloseTo(outcome - theirs, within(1e-12));
            assertThat(figure.apply(source, "ensemble_error")).isCloseTo(Math.abs(ours - outcome), within(1e-12));
            assertThat(figure.apply(source, "frozen_error"))
                    .isCloseTo(outcome - rising.schedule(2000).tfr(), within(1e-12));
        });
        assertThat(figure.apply("Panel", "coverage80")).isZero();
        assertThat(notes).contains(OutsideScores.CAVEAT).anyMatch(note -> note.contains("Nowhere"));
    }
}
