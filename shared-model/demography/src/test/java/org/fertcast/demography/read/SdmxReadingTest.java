package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A template of a row is repeated for each age group. The rates (@r) give a TFR of 1.6, and the births (@n) are 1,600.
 */
class SdmxReadingTest {
    private static final int[] BIRTHS = {20, 180, 500, 560, 270, 65, 5};
    private static final String HEADER = "STRUCTURE,STRUCTURE_ID,ACTION,REF_AREA,AGE,TIME_PERIOD,OBS_VALUE";
    private static final String ROW = "dataflow,X:F(1.0),I,SE,@a,";

    private final SampleFiles files;

    SdmxReadingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UNIT_MULT                  | 5,3
            UNIT_MULT                  | 5.000,3
            UNIT_MULT                  | 0.005,6
            UNIT_MULT                  | 50,2
            UNIT_MULT                  | 5000,0
            UNIT_MULT                  | 5000,
            UNIT_MULT: Unit multiplier | 5,3: Thousands
            UNIT_MULT,Unit multiplier  | 5,3,Thousands
            Unit multiplier            | 5,Thousands
            """)
    void womenAreMultipliedOutOnce(String header, String cells) {
        Path women = files.write("women.csv", HEADER + "," + header + "\n" + rows(ROW + "2021," + cells));
        Path births = files.write("births.csv", HEADER + "\n" + rows(ROW + "2021,@n"));

        assertThat(only(SampleFiles.read(births, women)).schedule(2021).tfr()).isCloseTo(1.6, within(1e-9));
    }

    @Test
    void eachRowHasItsOwnMultiplierOrItsSeries() {
        Path file = files.write(
                "t.csv",
                "STRUCTURE,STRUCTURE_ID,ACTION,REF_AREA,MEASURE,AGE,TIME_PERIOD,OBS_VALUE,UNIT_MULT\n"
                        + "dataflow,X:F(1.0),I,,Women,,,,3\n"
                        + rows("dataflow,X:F(1.0),I,SE,Births,@a,2021,@n,0")
                        + rows("dataflow,X:F(1.0),I,SE,Women,@a,2021,5,"));

        assertThat(only(SampleFiles.read(file)).schedule(2021).tfr()).isCloseTo(1.6, within(1e-9));
    }

    @Test
    void unnamedValuesInThousandsAreNotTakenForRatesPerThousand() {
        Path women = files.write("a.csv", HEADER + ",UNIT_MULT\n" + rows(ROW + "2021,50.0,3"));
        Path births = files.write("births.csv", HEADER + "\n" + rows(ROW + "2021,@n0"));

        assertThat(only(SampleFiles.read(births, women)).schedule(2021).tfr()).isCloseTo(1.6, within(1e-9));
    }

    @Test
    void anUnknownMultiplierIsRefused() {
        Path women = files.write("women.csv", HEADER + ",UNIT_MULT\n" + rows(ROW + "2021,5,lakh"));

        assertThatThrownBy(() -> Readers.allWomen(SampleFiles.sources(women)))
                .hasMessageContainingAll("line 2", "'lakh'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OBS_STATUS                     | A               | F
            OBS_STATUS: Observation status | A: Normal value | F: Forecast value
            OBS_STATUS: Statut             | P: Provisoire   | F: Valeur prévue
            OBS_STATUS,Observation status  | A,Normal value  | F,Forecast value
            Observation status             | Normal value    | Forecast value
            OBS_FLAG                       | p               | bf
            OBS_FLAG                       | provisional     | forecast
            """)
    void forecastsAreLeftOut(String header, String observed, String forecast) {
        Reading reading = SampleFiles.read(files.write(
                "rates.csv",
                HEADER + "," + header + "\n" + rows(ROW + "2021,@r," + observed) + rows(ROW + "2022,@r," + forecast)
                        + rows(ROW + "2090,@r," + forecast)));

        assertThat(only(reading).rates().years()).isEqualTo(new Range(2021, 2021));
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("2022, 2090 are marked as forecasts"));
    }

    @Test
    void forecastWomenAreKeptAndATableOfForecastRatesIsRefused() {
        Path women = files.write("women.csv", HEADER + ",OBS_STATUS\n" + rows(ROW + "2030,5000,F"));
        Path rates = files.write("rates.csv", HEADER + ",OBS_STATUS\n" + rows(ROW + "2021,@r,F"));

        assertThat(Readers.allWomen(SampleFiles.sources(women)).get("SE").get(2030, 0))
                .isEqualTo(5000);
        assertThatThrownBy(() -> SampleFiles.read(rates)).hasMessageContaining("only forecasts");
    }

    @Test
    void aZeroThatIsMarkedAsMissingIsMissing() {
        Reading reading = SampleFiles.read(
                files.write("rates.csv", HEADER + ",OBS_STATUS\n" + rows(ROW + "2021,@r,P") + rows(ROW + "2022,0,M")));

        assertThat(only(reading).rates().years()).isEqualTo(new Range(2021, 2021));
        assertThat(reading.notes()).anyMatch(note -> note.contains("SE in 2021 are marked as provisional"));
    }

    @Test
    void aDeletionRemovesTheRowsBeforeItButNotThoseAfterIt() {
        Reading reading = SampleFiles.read(files.write(
                "rates.csv",
                HEADER + ",OBS_STATUS\n"
                        + rows(ROW + "2020,@r,A") + rows(ROW + "2021,0.01,A") + rows(ROW + "2022,@r,A")
                        + "dataflow,X:F(1.0),D,SE,,2021,,\n"
                        + "dataflow,X:F(1.0),D,SE,,2020,,-\n"
                        + rows("dataflow,X:F(1.0),D,SE,@a,2022,-,")
                        + rows("dataflow,X:F(1.0),D,SE,@a,2023,@r,")
                        + rows("dataflow,X:F(1.0),R,SE,@a,2021,@r,A")));

        assertThat(only(reading).rates().years()).isEqualTo(new Range(2020, 2021));
        assertThat(only(reading).schedule(2021).tfr()).isCloseTo(1.6, within(1e-9));
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("ACTION D (15)"));
    }

    @Test
    void valuesUnderEmbargoAreReadWithAWarning() {
        Reading reading = SampleFiles.read(files.write(
                "rates.csv",
                HEADER + ",CONF_STATUS,EMBARGO_TIME\n" + rows(ROW + "2020,@r,F: Free,")
                        + rows(ROW + "2021,@r,E,2022-03-01T08:00:00Z")));

        assertThat(only(reading).lastYear()).isEqualTo(2021);
        assertThat(reading.warnings())
                .anyMatch(warning -> warning.matches(".*SE in 2021 .*CONF_STATUS is 'E'.*2022-03-01T08:00:00Z.*"));
    }

    @Test
    void eurostatsFlagsAndDateAreReadInEachOfItsForms() {
        Reading csv = SampleFiles.read(files.write(
                "rates.csv",
                "DATAFLOW,LAST UPDATE,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
                        + rows("ESTAT:F(1.0),07/03/24 23:00:00,@a,AT,2021,@r,b")
                        + rows("ESTAT:F(1.0),07/03/24 23:00:00,@a,AT,2022,@r,f")));
        Reading tsv = SampleFiles.read(files.write(
                "rates.tsv",
                "age,geo\\TIME_PERIOD\t2020 \t2021 \t2022 \t2023 \n" + rows("@a,AT\t: c\t@r b\t@r f\t0 z")));
        Reading sheet = SampleFiles.read(files.write(
                "AT.csv",
                "Data extracted on 12/03/2024 10:00:00 from [ESTAT],,,,\n"
                        + "Dataset: ,Fertility rates by age,,,\nLast updated: ,07/03/2024 23:00,,,\n"
                        + ",,,,\nTIME,2021,,2022,\n"
                        + rows("@a,@r,b,@r,f")));

        for (Reading reading : new Reading[] {csv, tsv, sheet}) {
            assertThat(only(reading).rates().years()).isEqualTo(new Range(2021, 2021));
            assertThat(reading.notes()).anyMatch(note -> note.contains("AT in 2021 are marked as a break"));
        }
        assertThat(csv.lastModified())
                .isEqualTo(sheet.lastModified())
                .isEqualTo(Map.of("AT", LocalDate.of(2024, 3, 7)));
    }

    private static Population only(Reading reading) {
        assertThat(reading.release().populations()).hasSize(1);
        return reading.release().populations().get(0);
    }

    private static String rows(String template) {
        return IntStream.range(0, BIRTHS.length)
                .mapToObj(g -> template.replace("@a", "Y" + (15 + 5 * g) + "-" + (19 + 5 * g))
                                .replace("@n", "" + BIRTHS[g])
                                .replace("@r", "" + BIRTHS[g] / 5000.0)
                        + "\n")
                .collect(Collectors.joining());
    }
}
