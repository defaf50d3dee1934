package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands on simulated places in five-year ages, which merge, are renamed or move their border. */
class TerritoryCommandsTest {
    private static final double[] RATES = {0.006, 0.04, 0.1, 0.12, 0.06, 0.013, 0.001};

    @TempDir
    Path folder;

    private final StringBuilder table = new StringBuilder("population,year,age,births,women\n");

    private void add(String place, int first, int last, int women) {
        for (int year = first; year <= last; year++) {
            for (int g = 0; g < RATES.length; g++) {
                table.append("%s,%d,%d-%d,%d,%d\n"
                        .formatted(
                                place,
                                year,
                                15 + 5 * g,
                                19 + 5 * g,
                                Math.round(women * RATES[g] * (1 + 0.01 * Math.sin(year))),
                                women));
            }
        }
    }

    private Outcome run(String command, Object... options) throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), table);
        return Outcome.of(Stream.concat(Stream.of(command, data, "--whole=Land"), Stream.of(options))
                .toArray());
    }

    private static double point(Outcome outcome, String place) {
        return Double.parseDouble(
                outcome.column("point").get(outcome.column("population").indexOf(place)));
    }

    @Test
    void aMergerIsFoundOrStatedWhetherLaterRowsAreAbsentOrZero() throws IOException {
        add("Bigtown", 2008, 2023, 30_000);
        add("Eastby", 2008, 2019, 6000);
        add("Westby", 2008, 2019, 4000);
        add("Newby", 2020, 2023, 10_000);
        Outcome found = run("forecast", "--measure=births", "--horizon=1");
        assertThat(found.column("population")).containsExactly("Bigtown", "Land", "Newby");
        assertThat(point(found, "Land")).isCloseTo(40_000 * Arrays.stream(RATES).sum(), withinPercentage(2));
        assertThat(found.err()).contains("Warning: The women of Eastby, Westby pass to Newby in 2020");

        add("Eastby", 2020, 2023, 0);
        add("Newby", 2008, 2019, 0);
        Path mergers = Files.writeString(
                folder.resolve("mergers.csv"), "population,merged_into\nEastby,Newby\nWestby,Newby\n");
        Outcome stated = run("forecast", "--measure=births", "--horizon=1", "--regions", mergers);
        assertThat(stated.out()).isEqualTo(found.out());
        assertThat(stated.err()).doesNotContain("taken as a merger", "missing");

        assertThat(run("forecast", "--population=Eastby").err()).contains("Eastby was merged into Newby in 2020");
        assertThat(run("report", "--population=Land").out()).contains("Eastby into Newby (2020)");
    }

    @Test
    void regionsAndWomenNameThePlacesInTheirOwnWay() throws IOException {
        add("0114 Norrby", 2008, 2023, 30_000);
        add("005", 2008, 2023, 6000);
        Path data = Files.writeString(folder.resolve("data.csv"), table);
        Path regions = Files.writeString(folder.resolve("regions.csv"), "population,parent\nNorrby,Land\n5,Land\n");
        StringBuilder future = new StringBuilder("population,year,age,women\n");
        for (int age = 15; age < 50; age += 5) {
            future.append("114,2024,%d-%d,33000\n".formatted(age, age + 4));
        }
        Path women = Files.writeString(folder.resolve("women.csv"), future);
        Outcome outcome =
                Outcome.of("forecast", data, "--regions", regions, "--women", women, "--measure=births", "--horizon=1");

        assertThat(outcome.column("population")).containsExactly("005", "0114 Norrby", "Land");
        assertThat(point(outcome, "0114 Norrby"))
                .isCloseTo(33_000 * Arrays.stream(RATES).sum(), withinPercentage(3));
    }

    @Test
    void aPlaceWithRowsOfZerosIsNotForecast() throws IOException {
        add("Bigtown", 2008, 2023, 30_000);
        add("Hamlet", 2008, 2019, 20);
        add("Hamlet", 2020, 2023, 0);

        Outcome outcome = run("forecast", "--measure=births", "--horizon=1");

        assertThat(outcome.column("population")).containsExactly("Bigtown", "Land");
        assertThat(outcome.column("origin")).containsOnly("2023");
        assertThat(outcome.err()).contains("Hamlet was dissolved in 2020.");
    }

    @Test
    void aMovedBorderIsNotCarriedOn() throws IOException {
        add("Plain", 2008, 2023, 60_000);
        add("Shore", 2008, 2020, 40_000);
        add("Coast", 2021, 2023, 52_000);
        add("Hills", 2008, 2020, 40_000);
        add("Hills", 2021, 2023, 28_000);

        Outcome found = run("forecast", "--measure=births", "--year=2043", "--rename=Shore=Coast");
        Outcome stated = run(
                "forecast",
                "--measure=births",
                "--year=2043",
                "--rename=Shore=Coast",
                "--break=Coast:2021",
                "--break=Hills:2021");

        assertThat(point(found, "Coast") / point(found, "Land")).isCloseTo(52 / 140.0, withinPercentage(1));
        assertThat(point(found, "Hills") / point(found, "Land")).isCloseTo(28 / 140.0, withinPercentage(1));
        assertThat(found.err()).contains("The women of Coast step by +30.0% in 2021");
        assertThat(stated.out()).isEqualTo(found.out());
        assertThat(stated.err())
                .contains("The territory of Hills changed in 2021")
                .doesNotContain("step by", "looks like a break");
    }
}
