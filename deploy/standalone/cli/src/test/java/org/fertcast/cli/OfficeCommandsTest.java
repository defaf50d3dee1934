package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests the commands on the tutorial's files: forecasts that use recent birth totals, forecasts of regions, forecasts
 * under a user's targets, and the report.
 */
class OfficeCommandsTest {
    private static final String NATION = "SIM_NATION";

    @TempDir
    static Path temporary;

    private static Path office;

    @BeforeAll
    static void writeFiles() {
        office = temporary.resolve("office");
        assertThat(Outcome.of("example", office).exit()).isZero();
    }

    private static Outcome run(String command, Object... options) {
        Stream<Object> data = Stream.of(
                command,
                office.resolve("births.csv"),
                office.resolve("women.csv"),
                office.resolve("monthly.csv"),
                "--whole",
                NATION);
        return Outcome.of(Stream.concat(data, Stream.of(options)).toArray());
    }

    private static List<Double> points(Outcome outcome) {
        return outcome.column("point").stream().map(Double::valueOf).toList();
    }

    @Test
    void evidenceIsUsedByDefaultOnlyForACurrentForecast() {
        Outcome current = run("forecast", "--population", NATION, "--measure", "tfr");
        Outcome named = run("forecast", "--population", NATION, "--measure", "tfr", "--origin", 2023);
        assertThat(current.err()).contains("Data through 2025-08", "simulated");
        assertThat(named.out())
                .isNotEqualTo(current.out())
                .isEqualTo(run("forecast", "--population", NATION, "--measure", "tfr", "--evidence", 0)
                        .out());
        assertThat(run("forecast", "--population", NATION, "--measure", "tfr", "--origin", 2023, "--evidence", "all")
                        .out())
                .isEqualTo(current.out());
        assertThat(run("forecast", "--evidence", "soon").err()).contains("number of months");
    }

    @Test
    void aBacktestWithEvidenceScoresNoKnownTotalAndRanksNothing() {
        Outcome scores = run(
                "backtest",
                "--population",
                NATION,
                "--origin",
                2020,
                "--evidence",
                12,
                "--measure",
                "tfr",
                "--metric",
                "mafe");
        assertThat(scores.column("horizon")).contains("2").doesNotContain("1");
        assertThat(scores.err()).contains("rank no methods");
    }

    @Test
    void aProjectionCoversItsPartsWhoseBirthsAddUp() {
        Outcome births =
                run("forecast", "--assume", office.resolve("main.json"), "--measure", "births", "--year", 2040);
        assertThat(births.column("method")).hasSize(9).containsOnly("main");
        double whole = points(births).get(births.column("population").indexOf(NATION));
        assertThat(points(births).stream().mapToDouble(Double::doubleValue).sum() - whole)
                .isCloseTo(whole, within(0.001 * whole));
        assertThat(births.err()).contains("to a TFR as", "to a mean age as");
        assertThat(run("forecast", "--assume", office.resolve("main.json"), "--method", "rw")
                        .err())
                .contains("not of rw");
    }

    @Test
    void aReportKeepsUsersTextAsTextAndFetchesNothing() throws IOException {
        Path targets = Files.writeString(temporary.resolve("html.json"), """
                {"name": "<i>x</i>", "reason": "<script>alert(1)</script>", "population": "SIM_NATION", "targets": {"tfr": {"2040": 1.5}}}""");
        Outcome report = run("report", "--assume", targets);
        assertThat(report.out())
                .contains(
                        "&lt;script&gt;alert(1)",
                        "&lt;i&gt;x",
                        "These data are simulated",
                        "<td>2040</td>\n<td>1.50</td>",
                        "SIM_NORTH",
                        "<svg")
                .doesNotContain("<script", "<i>", "src=", "href=", "NaN");
        assertThat(Outcome.of("report", office.resolve("births.csv"), office.resolve("women.csv"))
                        .err())
                .contains("--population");
    }

    @Test
    void regionsAreNamedAsTheDataAreAndCheckedWithThem() throws IOException {
        Path regions = Files.writeString(temporary.resolve("regions.csv"), """
        population,parent
        sim_north,"Upper, half"
        SIM_EAST,"Upper, half"
        """);
        Outcome check =
                Outcome.of("check", office.resolve("births.csv"), office.resolve("women.csv"), "--regions", regions);
        assertThat(check.err()).contains("Summed from their parts: Upper half.");
        Files.writeString(regions, "population,parent\nSIM_NOWHERE,All\n");
        assertThat(Outcome.of("check", office.resolve("births.csv"), office.resolve("women.csv"), "--regions", regions)
                        .err())
                .contains("not in the data: SIM_NOWHERE");
    }

    @Test
    void anExportNamesTheYearsThatTotalsGave() {
        assertThat(run("export", "--format", "wide", "--population", NATION).err())
                .contains("not forecast: SIM_NATION 2024 2025 (partly), data through 2025-08");
    }

    @Test
    void theExampleOverwritesNothing() {
        assertThat(Outcome.of("example", office).exit()).isEqualTo(2);
    }
}
