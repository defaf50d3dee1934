package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that later data never leak into a forecast: removing the years after the forecast origin from an input file
 * leaves the forecast from that origin unchanged.
 */
class NoLaterDataTest {

    private static final int FIRST_YEAR = 1950;
    private static final int LAST_YEAR = 2020;

    /** One format of input data under test. It returns the text of each input file, cut off after a given year. */
    private interface Kind {
        List<String> files(int through);
    }

    /** Returns an input table's line of text for a year and an age, or null if the table has no such line. */
    private interface Cell {
        @Nullable
        String row(int year, int age);
    }

    @TempDir
    Path folder;

    static Stream<Arguments> kinds() {
        Kind cohorts = through -> List.of(table(
                "cohort,age,asfr",
                through + 49,
                (year, age) ->
                        isMain(age) && year < through ? (year - age) + "," + age + "," + rate(year, age) : null));
        Kind periods = rates((year, age) -> isMain(age) ? age + "," + rate(year, age) : null);
        return Stream.of(
                Arguments.of(
                        "end ages that come late",
                        rates((year, age) -> isMain(age) || year > 2005 ? age + "," + rate(year, age) : null)),
                Arguments.of(
                        "end ages that stop",
                        rates((year, age) -> isMain(age) || year < 2007 ? age + "," + rate(year, age) : null)),
                Arguments.of(
                        "end ages now and then",
                        rates((year, age) ->
                                isMain(age) || year < 2003 || year % 3 == 0 ? age + "," + rate(year, age) : null)),
                Arguments.of(
                        "groups, and later single ages",
                        rates((year, age) -> !isMain(age)
                                ? null
                                : year > 2005
                                        ? age + "," + rate(year, age)
                                        : age % 5 == 0 ? age + "-" + (age + 4) + "," + rate(year, age + 2) : null)),
                Arguments.of("births and women", (Kind) through -> List.of(table(
                        "year,age,births,women",
                        through,
                        (year, age) -> isMain(age) || year > 2005
                                ? year + "," + age + "," + Math.round(9000 * rate(year, age)) + ",9000"
                                : null))),
                Arguments.of("cohorts", cohorts),
                Arguments.of("cohorts and periods", (Kind) through -> List.of(
                        cohorts.files(through).get(0), periods.files(through).get(0))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("kinds")
    void aFileCutAtTheOriginGivesTheSameForecast(String name, Kind kind) {
        Release whole = read(kind, LAST_YEAR);
        for (int origin : new int[] {2002, 2004, 2012}) {
            Release cut = read(kind, origin);
            double[][] expected = forecast(cut, origin);
            double[][] actual = forecast(whole, origin);

            for (int h = 0; h < expected.length; h++) {
                assertThat(actual[h]).as("from %d", origin).containsExactly(expected[h], within(1e-9));
            }
            if (name.startsWith("cohorts")) {
                assertThat(whole.get("A").within(new Range(0, origin), null))
                        .isEqualTo(cut.get("A").within(null, null));
            }
        }
    }

    private Release read(Kind kind, int through) {
        List<String> texts = kind.files(through);
        Path[] paths = IntStream.range(0, texts.size())
                .mapToObj(i -> new SampleFiles(folder).write(i + ".csv", texts.get(i)))
                .toArray(Path[]::new);
        return Readers.read(SampleFiles.sources(paths), new ReadOptions(Map.of("name", "A")))
                .release();
    }

    private static double[][] forecast(Release release, int origin) {
        return Projector.project(
                        new Fitting(release).fit(Specification.of(Methods.get("freeze-slope")), "A", origin), 3)
                .central(Measure.ASFR);
    }

    private static Kind rates(Cell cell) {
        return through -> List.of(table(
                "year,age,rate",
                through,
                (year, age) -> cell.row(year, age) == null ? null : year + "," + cell.row(year, age)));
    }

    private static String table(String header, int through, Cell cell) {
        return IntStream.rangeClosed(FIRST_YEAR, through)
                .boxed()
                .flatMap(year -> IntStream.rangeClosed(13, 52).mapToObj(age -> cell.row(year, age)))
                .filter(Objects::nonNull)
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static boolean isMain(int age) {
        return age >= 15 && age <= 49;
    }

    private static double rate(int year, int age) {
        return Math.round(1e5 * (0.001 + (0.11 + 0.01 * Math.sin(year)) * Math.exp(-Math.pow((age - 29) / 8.0, 2))))
                / 1e5;
    }
}
