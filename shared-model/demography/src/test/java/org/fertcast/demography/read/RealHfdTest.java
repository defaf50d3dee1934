package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.read.SampleFiles.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Surface;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Compares what is read from real HFD files with HFD's own summary measures and its tables in other Lexis shapes. */
@Tag("slow")
class RealHfdTest {
    @Test
    void indicatorsMatchHfdsSummariesOf2014() throws IOException {
        compare("tfrRR", Schedule::tfr, 0.001);
        compare("mabRR", Schedule::mab, 0.01);
        compare("sdmabRR", Schedule::sdab, 0.01);
        // The tolerance allows for a sum of 44 values, each rounded to 0.01.
        compare("totbirthsRR", Schedule::totalBirths, 0.22);
    }

    @Test
    void theBenchmarkReleaseReadsWithNoWarning() {
        Reading reading = read(RealData.path("hfd/2018-10-12"));
        assertThat(reading.release().populations())
                .hasSize(35)
                .allMatch(population -> !population.name().equals(population.code()));
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void trianglesGiveHfdsOwnSquaresAndParallelograms() {
        Population whole = RealData.release("hfd-country").get("DEUTNP");
        Population joined = germany("birthsTR", "exposTR");
        assertClose(joined.rates(), whole.rates(), 6e-6);
        assertClose(joined.cohort().rates(), whole.cohort().rates(), 6e-6);
    }

    @Test
    void convertedCohortRatesKeepHfdsCompletedFertility() throws IOException {
        Surface converted = germany("asfrRR", "asfrVH").cohort().rates();
        assertClose(converted, germany("asfrVV").rates(), 0.006);
        List<String[]> cohorts = rows("hfd-country/DEUTNPtfrVH.txt").stream()
                .filter(row -> Range.parse("1945-1962").contains(Integer.parseInt(row[0])))
                .toList();
        assertThat(cohorts)
                .hasSize(18)
                .allSatisfy(row -> assertThat(IntStream.rangeClosed(12, 55)
                                .mapToDouble(age -> converted.atAge(Integer.parseInt(row[0]) + age, age))
                                .sum())
                        .isCloseTo(Double.parseDouble(row[1]), within(0.001)));
        assertThat(germany("asfrVH").definition()).isEqualTo(AgeDefinition.REACHED);
    }

    private static Population germany(String... items) {
        return read(Arrays.stream(items)
                        .map(item -> RealData.path("hfd-country/DEUTNP" + item + ".txt"))
                        .toArray(Path[]::new))
                .release()
                .get("DEUTNP");
    }

    private static void assertClose(Surface actual, Surface expected, double tolerance) {
        assertThat(actual.years()).isEqualTo(expected.years());
        expected.years().stream()
                .forEach(year -> assertThat(actual.row(year)).containsExactly(expected.row(year), within(tolerance)));
    }

    private static void compare(String summary, ToDoubleFunction<Schedule> indicator, double tolerance)
            throws IOException {
        Release release = RealData.release("hfd/2014-09-25");
        List<String[]> rows = rows("hfd-summaries-2014-09-25/" + summary + ".txt");
        assertThat(rows).hasSizeGreaterThan(1700);
        for (String[] row : rows) {
            assertThat(indicator.applyAsDouble(release.get(row[0]).schedule(Integer.parseInt(row[1]))))
                    .as("%s %s %s", summary, row[0], row[1])
                    .isCloseTo(Double.parseDouble(row[2]), within(tolerance));
        }
    }

    static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(RealData.path(file)).stream()
                .skip(3)
                .map(line -> line.strip().split(" +", -1))
                .toList();
    }
}
