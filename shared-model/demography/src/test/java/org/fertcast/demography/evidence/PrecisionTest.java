package org.fertcast.demography.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks rounded TFRs and births without women, from the files to the forecast, on a simulated country. */
class PrecisionTest {
    private static final int FIRST = 2005;
    private static final int ORIGIN = 2022;
    private static final int WOMEN = 300_000;
    private static final double[] SHARES = {0.016, 0.11, 0.29, 0.365, 0.178, 0.038, 0.003};
    private static final Memo MEMO = new Memo();
    private static final int LO95 = Bands.COLUMNS.indexOf("lo95");
    private static final int HI95 = Bands.COLUMNS.indexOf("hi95");

    private final Path folder;

    PrecisionTest(@TempDir Path folder) {
        this.folder = folder;
    }

    /** The true TFR. It is 1.526 at the origin, and falls to 1.453 in the year after. */
    private static double tfr(int year) {
        return year > ORIGIN
                ? 1.453 - 0.02 * (year - ORIGIN - 1)
                : 1.526 + 0.0193 * (ORIGIN - year) + 0.02 * Math.sin(0.9 * (ORIGIN - year) * (ORIGIN - year));
    }

    private static int births(int year) {
        return (int) Math.round(tfr(year) * WOMEN / 5);
    }

    private static String rows(int last, IntFunction<String> year) {
        return IntStream.rangeClosed(FIRST, last).mapToObj(year).collect(Collectors.joining());
    }

    /** Returns a table by age whose last columns come from a format of the births and women in each year. */
    private static String byAge(String columns, int last, IntFunction<String> format) {
        return "population,year,age," + columns + "\n"
                + rows(
                        last,
                        year -> IntStream.range(0, SHARES.length)
                                .mapToObj(g -> "Land," + year + "," + (15 + 5 * g) + "-" + (19 + 5 * g) + ","
                                        + format.apply(year)
                                                .formatted(
                                                        Math.round(SHARES[g] * births(year)),
                                                        WOMEN,
                                                        SHARES[g] * tfr(year) / 5)
                                        + "\n")
                                .collect(Collectors.joining()));
    }

    private static String withWomenToOrigin(int last) {
        return byAge("births,women", last, year -> year > ORIGIN ? "%1$s," : "%1$s,%2$s");
    }

    /** Returns published totals up to the origin, without trailing zeros, and then the given row. */
    private static String published(int decimals, String lastTfr, String lastBirths) {
        double scale = Math.pow(10, decimals);
        return "population,year,tfr,births\n"
                + rows(
                        ORIGIN,
                        year -> "Land," + year + "," + Math.round(scale * tfr(year)) / scale + "," + births(year)
                                + "\n")
                + "Land,2023," + lastTfr + "," + lastBirths + "\n";
    }

    private Reading read(String... texts) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (String text : texts) {
            sources.add(Source.of(Files.writeString(folder.resolve(sources.size() + ".csv"), text)));
        }
        return Readers.read(sources, new ReadOptions(Map.of("age-definition", "completed", "decimal", "point")));
    }

    private static Job job(String code, int origin, Evidence evidence) {
        return new Job(Specification.of(Methods.preferred()).with(Conditions.DEFAULT.with(evidence)), code, origin);
    }

    private static Forecast forecast(Release release, String code) {
        return new Forecaster(release, Release.EMPTY, MEMO).forecast(job(code, ORIGIN, Evidence.ALL), 30);
    }

    private Forecast withTotals(String totals) throws IOException {
        return forecast(read(withWomenToOrigin(ORIGIN), totals).release(), "Land");
    }

    private static double[] band(Forecast forecast, int year) {
        return forecast.bands(Measure.TFR).orElseThrow().at(year);
    }

    private static boolean says(Forecast forecast, ForecastNotice kind) {
        return forecast.provenance().notices().stream().anyMatch(notice -> notice.is(kind));
    }

    @ParameterizedTest
    @CsvSource({"3", "2", "1"})
    void birthsDecideWithinTheRoundingOfOneDecimal(int decimals) throws IOException {
        Forecast forecast = withTotals(published(decimals, "1.5", "" + births(2023)));

        assertThat(band(forecast, 2023)[0]).isCloseTo(1.453, within(0.005));
        assertThat(band(forecast, 2023))
                .containsExactly(band(withTotals(published(decimals, "", "" + births(2023))), 2023), within(1e-6));
        assertThat(says(forecast, ForecastNotice.TFR_REPLACED)).isTrue();
        assertThat(says(forecast, ForecastNotice.TFR_CONTRADICTED)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "3, 1.5, 0.04, 0.12",
        "1, 1.5, 0.06, 0.12",
        "2, 1.51, 0.008, 0.025",
        "3, 1.500, 0, 0.005",
        "1, 1.4, 0.06, 0.12",
        "1, 1.7, 0.06, 0.12"
    })
    void withoutBirthsTheBandShowsTheRounding(int decimals, String printed, double least, double most)
            throws IOException {
        double[] band = band(withTotals(published(decimals, printed, "")), 2023);

        assertThat(band[HI95] - band[LO95]).isBetween(least, most);
        assertThat(String.format(Locale.ROOT, "%." + (printed.length() - 2) + "f", band[0]))
                .isEqualTo(printed);
    }

    @ParameterizedTest
    @CsvSource({"%.2f", "%.3f", "%.9f"})
    void roundedTfrsThatWerePaddedOrKeptInSinglePrecisionAreStillRounded(String format) throws IOException {
        String padded = "population,year,tfr,births\n"
                + rows(
                        2023,
                        year -> String.format(
                                Locale.ROOT,
                                "Land,%d," + format + ",%d\n",
                                year,
                                Math.round(10 * tfr(year)) / 10f,
                                births(year)));

        assertThat(band(withTotals(padded), 2023))
                .containsExactly(band(withTotals(published(1, "1.5", "" + births(2023))), 2023), within(1e-5));
        assertThat(TfrSeries.of(
                                "Land",
                                null,
                                read(padded).release().supplements().totalsOf("Land"),
                                ORIGIN,
                                2023)
                        .lastYear())
                .isLessThan(ORIGIN);
    }

    @Test
    void laterTfrsDoNotDecideWhetherEarlierOnesWerePadded() throws IOException {
        String early = "population,year,tfr\nLand,2021,1.600\nLand,2022,1.500\nLand,2023,1.500\n";
        TotalSeries all =
                read(early + "Land,2024,1.400\n").release().supplements().totalsOf("Land");

        assertThat(TfrSeries.of("Land", null, all, ORIGIN, 2023).lastYear()).isEqualTo(2023);
        assertThat(TfrSeries.of("Land", null, all, ORIGIN, 2024).lastYear()).isLessThan(ORIGIN);
    }

    @Test
    void aTfrPerThousandKeepsItsPrecision() throws IOException {
        double[] band = band(
                withTotals("population,year,tfr\n"
                        + rows(ORIGIN, year -> "Land," + year + "," + Math.round(1000 * tfr(year)) + "\n")
                        + "Land,2023,1500\n"),
                2023);

        assertThat(band).containsExactly(band(withTotals(published(3, "1.500", "")), 2023), within(1e-9));
    }

    @Test
    void birthsThatAgreeSpeakForZerosThatWereLost() throws IOException {
        assertThat(band(withTotals(published(3, "1.5", "90300")), 2023)[0]).isBetween(1.5, 1.504);
    }

    @ParameterizedTest
    @CsvSource({"1.500", "1.6"})
    void birthsOutsideTheRoundingAreWarnedOfAndTheTfrStands(String printed) throws IOException {
        Forecast forecast = withTotals(published(3, printed, "" + births(2023)));

        assertThat(says(forecast, ForecastNotice.TFR_CONTRADICTED)).isTrue();
        assertThat(band(forecast, 2023))
                .containsExactly(band(withTotals(published(3, printed, "")), 2023), within(1e-9));
    }

    @Test
    void monthsPlaceATfrWithinItsRounding() throws IOException {
        String months = "population,year,month,births\n"
                + rows(
                        2023,
                        year -> IntStream.rangeClosed(1, year > ORIGIN ? 9 : 12)
                                .mapToObj(month -> "Land," + year + "," + month + "," + births(year) / 12 + "\n")
                                .collect(Collectors.joining()));
        Forecast forecast = forecast(
                read(withWomenToOrigin(ORIGIN), published(1, "1.5", ""), months).release(), "Land");

        assertThat(band(forecast, 2023)[0]).isCloseTo(1.453, within(0.015));
        assertThat(KnownYears.of(forecast).estimated()).containsExactly(2023);
    }

    @Test
    void anotherPopulationsTfrsWithOneDecimalAreNoNews() throws IOException {
        for (int decimals : new int[] {1, 2}) {
            Release release = read(published(decimals, decimals == 1 ? "1.5" : "1.45", ""))
                    .release();
            assertThat(TfrSeries.of("Land", null, release.supplements().totalsOf("Land"), ORIGIN, 2023)
                                    .lastYear()
                            > ORIGIN)
                    .isEqualTo(decimals == 2);
        }
    }

    @Test
    void birthsWithoutWomenAreEvidenceInEveryLayout() throws IOException {
        String births = byAge("births", 2025, year -> "%1$s");
        Reading oneFile = read(withWomenToOrigin(2025));
        Forecast forecast = forecast(oneFile.release(), "Land");

        assertThat(read(births, byAge("women", ORIGIN, year -> "%2$s")).release())
                .isEqualTo(oneFile.release());
        assertThat(read(births, byAge("asfr", ORIGIN, year -> "%3$s")).release().supplements())
                .isEqualTo(oneFile.release().supplements());
        for (int year = 2023; year <= 2025; year++) {
            assertThat(band(forecast, year)[0]).isCloseTo(tfr(year), within(0.006));
            assertThat(forecast.bands(Measure.BIRTHS).orElseThrow().at(year)[0]).isCloseTo(births(year), within(4.0));
        }
        assertThat(says(forecast, ForecastNotice.BIRTHS_WITHOUT_WOMEN_USED)).isTrue();
    }

    @Test
    void summedBirthsAreNotComparedWithThoseOfAnotherSource() throws IOException {
        String higher = "population,year,births\n"
                + rows(ORIGIN, year -> "Land," + year + "," + births(year) * 104 / 100 + "\n");
        Forecast forecast = forecast(read(withWomenToOrigin(2023), higher).release(), "Land");

        assertThat(band(forecast, 2023)[0]).isCloseTo(1.453, within(0.005));
        assertThat(forecast.bands(Measure.BIRTHS).orElseThrow().at(2023)[0]).isCloseTo(births(2023), within(4.0));
    }

    @Test
    void aGivenTotalIsKeptAndADifferenceIsNamed() throws IOException {
        Reading reading = read(withWomenToOrigin(2023), "population,year,births\nLand,2023,91000\n");

        assertThat(reading.release().supplements().totalsOf("Land").totals())
                .map(Total::value)
                .containsExactly(91000.0);
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("the year's total is 91000"));
    }

    @ParameterizedTest
    @CsvSource({"11, 0.917, true", "12, 0.95, true", "11, 1, false", "12, 1, false"})
    void monthsShowThatBirthsByAgeAreUnfinished(int lastMonth, double share, boolean unfinished) throws IOException {
        String table = withWomenToOrigin(2023)
                .replaceAll(
                        "Land,2023,25-29,\\d+",
                        "Land,2023,25-29," + Math.round((SHARES[2] + share - 1) * births(2023)));
        String months = "population,year,month,births\n"
                + rows(
                        2023,
                        year -> IntStream.rangeClosed(1, year > ORIGIN ? lastMonth : 12)
                                .mapToObj(month -> "Land," + year + "," + month + "," + births(year) / 12 + "\n")
                                .collect(Collectors.joining()));
        Reading reading = read(table, months);
        Forecast forecast = forecast(reading.release(), "Land");

        assertThat(band(forecast, 2023)[0]).isCloseTo(1.453, within(0.01));
        assertThat(says(forecast, ForecastNotice.BIRTHS_WITHOUT_WOMEN_USED)).isEqualTo(!unfinished);
        assertThat(reading.warnings().stream().anyMatch(warning -> warning.contains("Only the months are used")))
                .isEqualTo(unfinished);
    }

    @Test
    void birthsAtAgesThatNeverHadWomenAreNoRise() throws IOException {
        String table = withWomenToOrigin(2023) + rows(2023, year -> "Land," + year + ",10-14,1500,\n");
        Release parts = read(table, table.replace("Land", "Isle")).release();
        Release release = DerivedPopulations.addTo(
                parts.with(parts.supplements().withHierarchy(Hierarchy.of("All", parts.codes()))));

        assertThat(band(forecast(read(table).release(), "Land"), 2023)[0]).isCloseTo(1.453, within(0.005));
        assertThat(band(forecast(release, "All"), 2023)[0]).isCloseTo(1.453, within(0.005));
    }

    @Test
    void aLaterYearWithOnlyARowOfTotalsIsNamed() throws IOException {
        String table = withWomenToOrigin(ORIGIN) + "Land,2022,Total," + births(ORIGIN) + ",\n";

        assertThat(read(table).warnings()).noneMatch(warning -> warning.contains("no ages"));
        assertThat(read(table + "Land,2023,Total,87180,\n").warnings())
                .anyMatch(warning -> warning.contains("has a total but no ages for 2023"));
    }

    @Test
    void missingAgesNeverLowerTheTotalInSilence() throws IOException {
        Reading few = read(withWomenToOrigin(2023).replaceAll("Land,2023,45-49.*\n", ""));
        Reading many = read(withWomenToOrigin(2023).replaceAll("Land,2023,40-44.*\n", ""));

        assertThat(few.release().supplements().totalsOf("Land").totals().get(0).value())
                .isCloseTo(births(2023), within(4.0));
        assertThat(few.warnings()).anyMatch(warning -> warning.contains("lack the ages 45-49"));
        assertThat(many.release().supplements().totals()).isEmpty();
        assertThat(many.warnings()).anyMatch(warning -> warning.contains("lack the ages 40-44, and were left out"));
    }

    @ParameterizedTest
    @CsvSource({"2022", "2023"})
    void aWholeTakesTheBirthsOfItsParts(int lastWomenOfIsle) throws IOException {
        String table = withWomenToOrigin(2023);
        String isle = byAge("births,women", 2023, year -> year > lastWomenOfIsle ? "%1$s," : "%1$s,%2$s");
        Release parts = read(table, isle.replace("Land", "Isle")).release();
        Release release = DerivedPopulations.addTo(
                parts.with(parts.supplements().withHierarchy(Hierarchy.of("All", parts.codes()))));

        assertThat(forecast(release, "All").bands(Measure.BIRTHS).orElseThrow().at(2023)[0])
                .isCloseTo(2 * births(2023), within(8.0));
    }

    @Test
    void aBacktestSeesOnlyTheBirthsThatItsEvidenceAllows() throws IOException {
        Forecaster all = new Forecaster(read(withWomenToOrigin(2024)).release());

        for (int months : new int[] {0, 11, 12}) {
            Job job = job("Land", ORIGIN, new Evidence(months));
            assertThat(all.id(job))
                    .isEqualTo(new Forecaster(read(withWomenToOrigin(ORIGIN + months / 12))
                                    .release())
                            .id(job));
        }
        assertThat(all.id(job("Land", ORIGIN, new Evidence(12))))
                .isNotEqualTo(all.id(job("Land", ORIGIN, Evidence.ALL)));
    }
}
