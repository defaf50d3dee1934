package org.fertcast.demography.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.DerivedPopulations;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WppStudyTest {
    private static final String HEADER = "country_code,name,period,kind,tfr,lower80,upper80\n";
    private static final double GAP = Double.NaN;
    private static final Release SMALL = new Release(List.of(
            Population.ofTfrs("Arvale", 2013, new double[] {3.4, GAP, GAP, GAP, GAP, 3}),
            Population.ofTfrs("World", 2013, new double[] {2.6, GAP, GAP, GAP, GAP, 2.5})));

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void theProjectionsOf2019AreThePublishedOnes() {
        String file = "wpp/wpp2019_tfr.csv";

        StudyTable table = run(DerivedPopulations.addTo(RealData.release(file)), "1500", RealData.path(file));

        for (int start = 2020; start < 2100; start += 5) {
            String period = start + "-" + (start + 5);
            assertThat(value(table, "summary", period, "countries")).isEqualTo(201);
            assertThat(value(table, "summary", period, "mean_distance")).isLessThan(0.025);
            assertThat(value(table, "summary", period, "width_ratio80")).isBetween(0.95, 1.05);
        }
        // The expected values are the medians from a run of bayesTFR on these data. Each tolerance is a quarter of that
        // run's 95% interval.
        assertThat(value(table, "posterior", "sigma0", "median")).isCloseTo(0.224, within(0.011));
        assertThat(value(table, "posterior", "c1975", "median")).isCloseTo(1.56, within(0.07));
        assertThat(value(table, "posterior", "chi", "median")).isCloseTo(-1.61, within(0.085));
        assertThat(value(table, "posterior", "mu", "median")).isCloseTo(1.73, within(0.055));
        assertThat(value(table, "posterior", "sigma_eps", "median")).isCloseTo(0.0895, within(0.006));
    }

    @Test
    void setsWhatWasPublishedBesideOursAndLeavesOutSumsOfCountries() throws IOException {
        Path file = write("4,Arvale,2020-2025,projection,2.7,,\n900,World,2020-2025,projection,2.4,2.3,2.5\n");

        StudyTable table = run(SMALL, "50", file);

        StudyTable.Cell point = table.find("point", "Arvale", "2020-2025").orElseThrow();
        assertThat(point.published()).isEqualTo(2.7);
        assertThat(value(table, "summary", "2020-2025", "mean_difference")).isEqualTo(point.value() - 2.7);
        assertThat(table.find("summary", "2020-2025", "width_ratio80")).isEmpty();
        assertThat(table.cells()).noneMatch(cell -> cell.row().equals("World"));
    }

    @Test
    void saysIfNothingWasPublishedAndRefusesABrokenFigureOrTwoEditions() throws IOException {
        run(SMALL, "50");
        assertThat(notes).anyMatch(note -> note.startsWith("No published projections"));

        Path broken = write("4,Arvale,2020-2025,projection,many,,\n");
        assertThatThrownBy(() -> run(SMALL, "50", broken))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 2");
        Path sound = write("4,Arvale,2020-2025,projection,2.7,,\n");
        assertThatThrownBy(() -> run(SMALL, "50", sound, sound)).hasMessageContaining("one edition");
    }

    private Path write(String rows) throws IOException {
        return Files.writeString(folder.resolve("edition.csv"), HEADER + rows);
    }

    private StudyTable run(Release release, String draws, Path... sources) {
        Study study = Studies.get("wpp");
        Settings settings =
                Settings.resolve(study.id(), study.settings(), Map.of("chains", "2", "warmup", "300", "draws", draws));
        return study.run(
                new StudyRequest(release, settings, 1, notes::add, step -> {}, Checkpoints.NONE, List.of(sources)));
    }

    private static double value(StudyTable table, String name, String row, String column) {
        return table.find(name, row, column).orElseThrow().value();
    }
}
