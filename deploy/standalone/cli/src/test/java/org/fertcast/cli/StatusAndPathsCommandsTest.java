package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands on two invented populations that have always moved together, with B 5% below A. */
class StatusAndPathsCommandsTest {
    private static final String TOO_NARROW = "sums, means and rankings over them have too narrow a band";

    @TempDir
    static Path folder;

    private static Path twins;
    private static Path totals;
    private static Path targets;

    @BeforeAll
    static void writeTwinsAndTheTotalsOfOne() throws IOException {
        Random random = new Random(1);
        StringBuilder rates = new StringBuilder("population,year,age,births,women\n");
        StringBuilder months = new StringBuilder("population,year,month,births\n");
        double tfr = 1.7;
        for (int year = 1985; year <= 2022; year++) {
            tfr *= Math.exp(0.02 * random.nextGaussian());
            for (String twin : year <= 2020 ? List.of("A", "B") : List.<String>of()) {
                double own = tfr * (twin.equals("A") ? 1 : 0.95) * Math.exp(0.002 * random.nextGaussian());
                for (int age = 15; age <= 49; age++) {
                    double z = (age - 30) / 5.0;
                    double rate = own * Math.exp(-z * z / 2) / (5 * Math.sqrt(2 * Math.PI));
                    rates.append(String.format(Locale.ROOT, "%s,%d,%d,%.0f,100000\n", twin, year, age, 1e5 * rate));
                }
            }
            for (int month = 1; year >= 2016 && month <= (year == 2022 ? 6 : 12); month++) {
                months.append(String.format(Locale.ROOT, "A,%d,%d,%.0f\n", year, month, 1e5 * tfr / 12));
            }
        }
        twins = Files.writeString(folder.resolve("twins.csv"), rates);
        totals = Files.writeString(folder.resolve("totals.csv"), months);
        targets = Files.writeString(
                folder.resolve("targets.json"),
                "{\"name\": \"main\", \"population\": \"A\", \"targets\": {\"tfr\": {\"2030\": 1.9}}}");
    }

    @Test
    void statusAddsThreeColumnsAndChangesNothingElse() {
        Outcome plain = forecast("--measure=tfr");
        Outcome marked = forecast("--measure=tfr", "--status");

        assertThat(marked.header()).isEqualTo(plain.header() + ",status,data_through,version");
        assertThat(marked.out().replaceAll("(?m)(,[^,\n]*){3}$", "")).isEqualTo(plain.out());
        assertThat(marked.column("origin")).containsOnly("2020");
        assertThat(marked.column("status"))
                .containsExactly("estimated", "partly-estimated", "forecast", "forecast", "forecast", "forecast");
        assertThat(marked.column("data_through")).containsExactly("2022-06", "2022-06", "2022-06", "", "", "");
    }

    @Test
    void aProjectionKeepsTheEstimatedYearsAndHasNoVersion() {
        Outcome marked = forecast("--measure=tfr", "--status", "--assume", targets);

        assertThat(marked.column("status")).containsExactly("estimated", "partly-estimated", "forecast");
        assertThat(marked.column("version")).containsOnly("");
    }

    @Test
    void completedFertilityAndAMethodThatTakesNoTotalsAreForecast() {
        assertThat(forecast("--measure=cfr", "--status", "--population=A").column("status"))
                .containsOnly("forecast");
        Outcome frozen = forecast("--measure=tfr", "--status", "--method=rw");
        assertThat(frozen.column("status")).containsOnly("forecast");
        assertThat(frozen.column("data_through")).containsOnly("");
    }

    @Test
    void theEnsemblesPathsOfTwinsMoveTogetherAndAreSaidToBeJoint() {
        Outcome export = paths("--measure=tfr");

        assertThat(correlation(export)).isGreaterThan(0.8);
        assertThat(export.err())
                .contains("The paths of ensemble are joint: ")
                .doesNotContain(TOO_NARROW, "projected women");
    }

    @Test
    void otherPathsAreIndependentAndSeveralOfThemGetOneWarning() {
        Outcome export = paths("--measure=tfr", "--method=rw");

        assertThat(correlation(export)).isBetween(-0.25, 0.25);
        assertThat(export.err())
                .contains("Warning: The paths of rw are not joint over")
                .containsOnlyOnce(TOO_NARROW);
        assertThat(paths("--measure=tfr", "--method=rw", "--population=A").err())
                .contains("The paths of rw are not joint: ")
                .doesNotContain(TOO_NARROW);
    }

    @Test
    void aPopulationsPathsDoNotDependOnWhichOthersWereAskedFor() {
        List<String> alone = linesOfB(paths("--measure=births", "--population=B"));

        assertThat(alone).hasSize(400);
        assertThat(linesOfB(paths("--measure=births"))).isEqualTo(alone);
    }

    @Test
    void jointPathsOfBirthsSayThatTheWomenAreIndependent() {
        assertThat(paths("--measure=births").err()).contains("errors in projected women are independent");
    }

    @Test
    void partsAndProjectionsAreJointButNotPartsThatAMethodForecastsOneByOne() {
        assertThat(paths("--measure=tfr", "--whole=Both", "--method=ensemble,rw")
                        .err())
                .contains("The paths of ensemble are joint: ", "Warning: The paths of rw are not joint over");
        assertThat(paths("--measure=tfr", "--assume", targets).err()).contains("The paths of main are joint: ");
    }

    @Test
    void withoutSharedShocksOnlyTheWholeAndItsPartsAreJoint() throws IOException {
        Path regions =
                Files.writeString(folder.resolve("regions.csv"), "population,parent\nA,West\nWest,Both\nB,Both\n");

        assertThat(paths("--measure=tfr", "--ages=25-49").err()).contains(TOO_NARROW);
        assertThat(paths("--measure=tfr", "--ages=25-49", "--regions", regions).err())
                .contains("The paths of ensemble are joint within this whole and its parts")
                .doesNotContain(TOO_NARROW);
    }

    @Test
    void bayesPopsPathsAreDescribedTooAndAFormatWithoutPathsSaysNothingOfThem() {
        assertThat(run("export", "--method=rw", "--horizon=1", "--format=bayespop", "--un-code=A=901,B=902")
                        .err())
                .contains("The paths of rw are not joint: ", TOO_NARROW);
        assertThat(run("export", "--method=rw", "--horizon=1", "--format=hubverse")
                        .err())
                .doesNotContain("joint");
    }

    private static Outcome forecast(Object... options) {
        return run("forecast", joined(options, totals, "--horizon=3"));
    }

    private static Outcome paths(Object... options) {
        return run("export", joined(options, "--format=paths", "--paths=400", "--horizon=10", "--year=2030"));
    }

    private static Outcome run(String command, Object... options) {
        Outcome outcome = Outcome.of(joined(new Object[] {command, twins, "--age-definition=completed"}, options));
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        return outcome;
    }

    private static Object[] joined(Object[] first, Object... more) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(more)).toArray();
    }

    private static List<String> linesOfB(Outcome export) {
        return export.out().lines().filter(line -> line.startsWith("B,")).toList();
    }

    /** Returns the correlation of the twins' paths in an export of one year, which lists all of A's before B's. */
    private static double correlation(Outcome export) {
        double[] values =
                export.column("value").stream().mapToDouble(Double::parseDouble).toArray();
        double[] a = centred(Arrays.copyOf(values, values.length / 2));
        double[] b = centred(Arrays.copyOfRange(values, values.length / 2, values.length));
        return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
