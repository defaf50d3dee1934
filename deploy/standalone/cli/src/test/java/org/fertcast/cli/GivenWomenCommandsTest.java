package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests how the commands match a user's file of future numbers of women to populations, and how they report years and
 * numbers that they cannot use.
 */
class GivenWomenCommandsTest {
    private static final int ORIGIN = 2023;
    private static final int WOMEN = 3_000;

    @TempDir
    static Path folder;

    private static Path data;

    /** Writes two simulated places with 3,000 and 9,000 women at each age, and a TFR of about 1.6. */
    @BeforeAll
    static void writeData() throws IOException {
        StringBuilder table = new StringBuilder("population,year,age,births,women\n");
        for (int year = 2008; year <= ORIGIN; year++) {
            for (int age = 15; age <= 49; age++) {
                double rate = 0.116 * Math.exp(-0.5 * Math.pow((age - 30) / 5.5, 2)) * (1 + 0.03 * Math.sin(year));
                table.append("Valley,%d,%d,%d,%d\n".formatted(year, age, Math.round(rate * WOMEN), WOMEN));
                table.append("Plain,%d,%d,%d,%d\n".formatted(year, age, Math.round(rate * 3 * WOMEN), 3 * WOMEN));
            }
        }
        data = Files.writeString(folder.resolve("data.csv"), table);
    }

    @Test
    void aPartsWomenAreItsOwnWhicheverPopulationsAreAskedFor() throws IOException {
        Path women = women("Valley", 2024, 2035, 2_500);

        Outcome alone = forecast("--population", "Valley", "--women", women, "--measure", "tfr,births", "--year", 2024);
        Outcome all = forecast("--women", women, "--measure", "tfr,births", "--year", 2024);

        assertThat(point(alone, 1)).isCloseTo(2_500 * point(alone, 0), withinPercentage(0.001));
        assertThat(all.out().lines()).containsAll(alone.out().lines().toList());
    }

    @Test
    void aFileUnderAnotherNameServesThePopulationThatIsAskedFor() throws IOException {
        Outcome valley = forecast(
                "--population",
                "Valley",
                "--women",
                women("Mine", 2024, 2035, 2_500),
                "--measure",
                "women",
                "--year",
                2024);

        assertThat(point(valley, 0)).isCloseTo(2_500, withinPercentage(0.001));
        assertThat(valley.err()).contains("Mine are taken as those of Valley");
    }

    @Test
    void aFileUnderAnotherNameThatHasTheSizeOfTheWholeServesTheWhole() throws IOException {
        Outcome valley = forecast(
                "--population",
                "Valley",
                "--women",
                women("Mine", 2024, 2035, 4 * WOMEN),
                "--measure",
                "women",
                "--year",
                2024);

        assertThat(point(valley, 0)).isCloseTo(WOMEN, withinPercentage(0.1));
        assertThat(valley.err()).contains("Mine are taken as those of Land");
    }

    @Test
    void theForecastRunsToTheLastYearAskedForOrNamesWhatItLacks() throws IOException {
        Path women = women("Land", 2024, 2100, 12_000);

        Outcome whole =
                forecast("--population", "Land", "--women", women, "--measure", "births", "--year", "2024-2100");
        Outcome cut = forecast("--population", "Land", "--measure", "births", "--year", "2024-2100", "--horizon", 10);

        assertThat(whole.column("year")).hasSize(77).endsWith("2100");
        assertThat(cut.exit()).isZero();
        assertThat(cut.err().lines()).anyMatch(line -> line.startsWith("Warning") && line.contains("lacks 2034-2100"));
    }

    @Test
    void womenThatCannotBeUsedGetTheSameWarningAsInARunningSystem() throws IOException {
        Outcome late =
                forecast("--population", "Land", "--women", women("Land", 2030, 2035, 12_000), "--measure", "births");

        assertThat(late.out())
                .isEqualTo(
                        forecast("--population", "Land", "--measure", "births").out());
        assertThat(late.err().lines())
                .anyMatch(line -> line.startsWith("Warning") && line.contains("women were not used"));
    }

    @Test
    void aReportFromAPastOriginComparesTargetsWithTheModelUnderTheSameWomen() throws IOException {
        Path women = women("Land", 2021, 2060, 6_000);
        Path targets = Files.writeString(folder.resolve("main.json"), """
                {"name": "main", "population": "Land", "targets": {"tfr": {"2030": 1.9}}}""");

        Outcome report =
                Outcome.of("report", data, "--whole", "Land", "--origin", 2020, "--women", women, "--assume", targets);

        assertThat(report.exit()).as(report.err()).isZero();
        // The user's file has half as many women as would be forecast without it. If only one of the birth chart's two
        // lines (with and without targets) used the file, the lines would be over 100 pixels apart in 2021.
        String births = report.out().substring(report.out().indexOf("aria-label=\"Births a year"));
        Matcher lines = Pattern.compile("(?s)d=\"M([\\d.]+) ([\\d.]+)h0[^>]*dasharray.*?h0L\\1 ([\\d.]+)")
                .matcher(births);
        assertThat(lines.find()).isTrue();
        assertThat(Double.parseDouble(lines.group(2))).isCloseTo(Double.parseDouble(lines.group(3)), within(3.0));
    }

    @Test
    void aReportSaysThatItsMethodLeftTheRegionsUnused() {
        Outcome report = Outcome.of("report", data, "--whole", "Land", "--method", "rw");

        assertThat(report.out()).contains("The regions were not used");
    }

    @Test
    void aScenarioOfASummedWholeRuns() throws IOException {
        Path scenario = Files.writeString(folder.resolve("scenario.json"), """
                {"population": "Land", "horizon": 1, "moments": {"tfr": {"2024": 2}}}""");

        Outcome result = Outcome.of("scenario", scenario, data, "--whole", "Land");

        List<String> values = result.column("value");
        assertThat(Double.parseDouble(values.get(values.size() - 1))).isCloseTo(2 * 4 * WOMEN, withinPercentage(0.1));
    }

    @Test
    void aScenarioTakesTheAgesThatAForecastTakes() throws IOException {
        Path scenario = Files.writeString(folder.resolve("ages.json"), """
                {"population": "Land", "horizon": 1}""");

        Outcome result = Outcome.of("scenario", scenario, data, "--whole", "Land", "--ages", "25-27");

        assertThat(result.column("age")).filteredOn(age -> !age.isEmpty()).containsExactly("25", "26", "27");
    }

    private static Outcome forecast(Object... options) {
        return Outcome.of(Stream.concat(Stream.of("forecast", data, "--whole", "Land"), Stream.of(options))
                .toArray());
    }

    private static double point(Outcome outcome, int row) {
        return Double.parseDouble(outcome.column("point").get(row));
    }

    private static Path women(String name, int first, int last, int count) throws IOException {
        StringBuilder table = new StringBuilder("population,year,age,women\n");
        for (int year = first; year <= last; year++) {
            for (int age = 15; age <= 49; age++) {
                table.append("%s,%d,%d,%d\n".formatted(name, year, age, count));
            }
        }
        return Files.writeString(Files.createTempFile(folder, "women", ".csv"), table);
    }
}
