package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the warnings about a simulated table into the report, an export and standard error. */
class WarningsReachTest {
    private static final String UNSTATED = "places.csv: the age definition is not stated";

    @TempDir
    static Path folder;

    private static Path table;

    /**
     * Writes births and women by age with two causes for a warning: the file does not say how age is defined, and the
     * fertility of the small place Cove halves in 2015.
     */
    @BeforeAll
    static void writeTable() throws IOException {
        StringBuilder csv = new StringBuilder("population,year,age,births,women\n");
        for (String place : List.of("City", "Cove")) {
            int women = place.equals("City") ? 900_000 : 9000;
            for (int year = 1995; year <= 2020; year++) {
                double level = (place.equals("Cove") && year >= 2015 ? 0.06 : 0.12) * (1 + 0.02 * Math.sin(year));
                for (int age = 15; age <= 49; age++) {
                    long births = Math.round(women * level * Math.exp(-Math.pow(age - 30, 2) / 60));
                    csv.append("%s,%s,%s,%s,%s\n".formatted(place, year, age, births, women));
                }
            }
        }
        table = Files.writeString(folder.resolve("places.csv"), csv);
    }

    @Test
    void theReportHasTheWarningsOfTheReaderAndOfItsParts() {
        String html = Outcome.of("report", table, "--whole", "Land", "--method", "rw", "--horizon", 5)
                .out();

        assertThat(html)
                .contains("Warning on the data: " + UNSTATED, "Warning for Cove: Total fertility goes from")
                .doesNotContain("gave no warning");
    }

    @Test
    void anExportWithRoomForItHasTheReadersWarning() {
        Outcome export = Outcome.of("export", table, "--format", "hfd", "--method", "rw", "--horizon", 2);

        assertThat(export.out().lines().findFirst().orElseThrow())
                .contains("Warning on the data: " + UNSTATED, "Warning for Cove by rw")
                .doesNotContain(folder.toString());
        assertThat(export.err()).containsOnlyOnce(UNSTATED).containsOnlyOnce("Total fertility goes from");
    }

    @Test
    void verboseGivesTheReasonOfEverySkip() {
        String[] command = {"backtest", table.toString(), "--method", "lee-carter", "--origin", "1980-1999", "--verbose"
        };

        List<String> all = skips(Outcome.of((Object[]) command));
        List<String> brief = skips(Outcome.of(List.of(command).subList(0, 6).toArray()));

        assertThat(all).hasSizeGreaterThan(Messages.MOST_LINES).noneMatch(line -> line.contains("--verbose"));
        assertThat(brief).hasSizeLessThan(Messages.MOST_LINES).anyMatch(line -> line.contains("--verbose"));
    }

    private static List<String> skips(Outcome outcome) {
        return outcome.err().lines().filter(line -> line.startsWith("Skipped")).toList();
    }
}
