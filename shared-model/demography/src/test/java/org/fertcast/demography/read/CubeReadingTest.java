package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads JSON-stat and PC-Axis. The rates, and the births over the women, give a TFR of 1.6. */
class CubeReadingTest {
    private static final String AGES = "\"15-19\",\"20-24\",\"25-29\",\"30-34\",\"35-39\",\"40-44\",\"45-49\"";
    private static final String RATES = "0.004,0.036,0.1,0.112,0.054,0.014,0";
    private static final String BIRTHS = "20,180,500,560,270,70,0";
    private static final String WOMEN = "5000,5000,5000,5000,5000,5000,5000";
    private static final String NORRBY = "\"Norrby\";CODES(\"region\")=\"0114\"";

    private final SampleFiles files;

    CubeReadingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"-\"", "-", "\"nil\""})
    void aDashIsZeroAndDotsAreMissing(String nil) {
        String data = BIRTHS.replaceFirst("0$", nil) + " 20 180 \"......\" \"x\" \".\" 70 0";
        Reading reading = SampleFiles.read(
                px("births", NORRBY, "DATASYMBOLNIL=\"nil\";DATASYMBOL2=\"x\";", data),
                px("women", NORRBY, "", WOMEN + " " + WOMEN));
        Population place = reading.release().get("Norrby");

        assertThat(place.rates().ages().range()).isEqualTo(new Range(15, 49));
        assertThat(place.schedule(2021).tfr()).isCloseTo(1.6, within(1e-9));
        assertThat(place.schedule(2022).births()[2]).isNaN();
    }

    @Test
    void aYearOfDashesHasNoRates() {
        Reading reading = SampleFiles.read(px("fertility rates", NORRBY, "", RATES + " \"-\"".repeat(7)));

        assertThat(reading.release().get("Norrby").rates().years()).isEqualTo(new Range(2021, 2021));
    }

    @Test
    void aYearOfDashesIsMissingInAPlaceThatAlwaysHasBirths() {
        Reading reading = SampleFiles.read(
                px("births", NORRBY, "", BIRTHS + " \"-\"".repeat(7)), px("women", NORRBY, "", WOMEN + " " + WOMEN));
        Reading totals = SampleFiles.read(files.write("totals.px", """
                MATRIX="m";TITLE="Live births";STUB="region";HEADING="year";VALUES("region")="Norrby";
                VALUES("year")="2020","2021","2022";DATA=1600 1580 "-";
                """));

        assertThat(reading.release().get("Norrby").rates().years()).isEqualTo(new Range(2021, 2021));
        assertThat(totals.release().supplements().totalsOf("Norrby").totals()).hasSize(2);
    }

    @Test
    void codesMatchPlacesUnitsMultiplyAndTheBirthsGiveTheDate() {
        Reading reading = SampleFiles.read(
                px("births", NORRBY, "LAST-UPDATED=\"20230222 08:00\";", BIRTHS + " " + BIRTHS),
                px(
                        "women",
                        "\"Pohjola\";CODES(\"region\")=\"0114\"",
                        "UNITS=\"1000\";LAST-UPDATED=\"20230615 08:00\";",
                        "5.0 ".repeat(14)));

        assertThat(reading.release().get("Norrby").schedule(2022).tfr()).isCloseTo(1.6, within(1e-9));
        assertThat(reading.lastModified()).isEqualTo(Map.of("Norrby", LocalDate.of(2023, 2, 22)));
        assertThat(reading.warnings()).noneMatch(warning -> warning.contains("date"));
    }

    @Test
    void theSparseFormLeavesOutRowsOfZeros() {
        String keys = "KEYS(\"region\")=CODES;KEYS(\"year\")=VALUES;";
        Path women = px("women", NORRBY, "", WOMEN + " " + WOMEN);
        Population place = SampleFiles.read(px("births", NORRBY, keys, "\"0114\",\"2022\",0,1,2,2,1,0,0"), women)
                .release()
                .get("Norrby");

        assertThat(place.schedule(2021).totalBirths()).isZero();
        assertThat(place.schedule(2022).totalBirths()).isEqualTo(6);
        assertThatThrownBy(() -> SampleFiles.read(px("births", NORRBY, keys, "\"0114\",\"2022\",20"), women))
                .hasMessageContaining("truncated");
    }

    @Test
    void placesOfOneLabelAreToldApartByTheirCodesUnderAnyHeader() {
        Reading reading = SampleFiles.read(json(
                "\"role\":{\"geo\":[\"d\"]},\"updated\":\"2025-03-01T23:00:00+0100\"",
                "\"label\":\"Place of birth\",\"category\":{\"label\":{\"1515\":\"Heroy\",\"1818\":\"Heroy\"}}",
                RATES + "," + RATES));

        assertThat(reading.release().codes()).containsExactly("Heroy (1515)", "Heroy (1818)");
        assertThat(reading.lastModified().values()).containsOnly(LocalDate.of(2025, 3, 1));
    }

    @Test
    void aStatusMarksForecastsAndZerosAndAPlaceholderIsNoDate() {
        Reading reading = SampleFiles.read(json(
                "\"updated\":\"9999-12-31T23:59:59Z\",\"status\":{\"6\":\"-\",\"7\":\"f\",\"8\":\"f\",\"9\":\"f\","
                        + "\"10\":\"f\",\"11\":\"f\",\"12\":\"f\",\"13\":\"f\"}",
                "\"label\":\"region\",\"category\":{\"index\":[\"North\",\"South\"]}",
                RATES.replaceFirst("0$", "null") + "," + RATES));

        assertThat(reading.release().codes()).containsExactly("North");
        assertThat(reading.release().get("North").rates().get(2021, 6)).isZero();
        assertThat(reading.lastModified()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"multiplier\":3", "\"multiplier\":1000", "\"base\":\"thousands\""})
    void eachMeasureHasItsOwnUnit(String unit) {
        Reading reading = SampleFiles.read(json(
                "\"role\":{\"metric\":[\"d\"]}",
                "\"label\":\"contents\",\"category\":{\"label\":{\"B\":\"Births\",\"W\":\"Women\"},\"unit\":{\"W\":{"
                        + unit + "}}}",
                BIRTHS + ",5".repeat(7)));

        assertThat(reading.release().get("t").schedule(2021).tfr()).isCloseTo(1.6, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"thousands", "Tausend"})
    void aColumnOfWomenInThousandsIsNoColumnOfCodes(String unit) {
        String table = KnownTable.fill("year,age,women (" + unit + "),births\n2021,@a-@b,5,@n");

        assertThat(SampleFiles.read(files.write("t.csv", table))
                        .release()
                        .get("t")
                        .period()
                        .exposure())
                .extracting(women -> women.get(2021, 2))
                .isEqualTo(5000.0);
    }

    private Path px(String title, String regions, String statements, String data) {
        return files.write(title + ".px", """
                MATRIX="m";TITLE="%s";STUB="region","year";HEADING="age";VALUES("region")=%s;
                VALUES("year")="2021","2022";VALUES("age")=%s;%s
                DATA=%s;
                """.formatted(title, regions, AGES, statements, data));
    }

    private Path json(String properties, String dimension, String values) {
        return files.write("t.json", """
                {"label":"Fertility",%s,"id":["d","time","age"],"value":[%s],"dimension":{"d":{%s},
                "time":{"category":{"label":{"2021":"the year"}}},"age":{"category":{"index":[%s]}}}}
                """.formatted(properties, values, dimension, AGES));
    }
}
