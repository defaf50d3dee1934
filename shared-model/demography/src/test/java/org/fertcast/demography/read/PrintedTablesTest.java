package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the marks and slips of tables that were set for print. Their layouts are in {@code office-layouts.txt}. */
class PrintedTablesTest {

    private static final String YEARS = KnownTable.fill("Year«,@a-@b»\n2019«,@r»\n2020«,@r»\n2021«,@r»");

    private final SampleFiles files;

    PrintedTablesTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"9 7.5", "97. 5", "97.5 2", "3 97.5"})
    void aNumberWithABlankIsReadAsTheAdjacentYearsShow(String cell) {
        Reading reading = SampleFiles.read(files.write("t.csv", YEARS.replaceFirst("(2020.*)97.5", "$1" + cell)));

        assertThat(reading.release().get("t").rates().get(2020, 2)).isEqualTo(0.0975);
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("'" + cell + "' has a blank inside"));
    }

    @Test
    void aNumberWithABlankThatFitsNoYearIsAnError() {
        Path file = files.write("t.csv", YEARS.replaceFirst("(2020.*)97.5", "$13 1.5"));

        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContainingAll("line 3", "'3 1.5' is not a number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Northam12;Southam (1);Eastam;Westam|Northam;Southam;Eastam;Westam",
                "Northam - Nordam3;Southam - Sudam;Eastam|Northam;Southam;Eastam",
                "Northam - Nordam;Southam - Sudam|Northam - Nordam;Southam - Sudam",
                "Northam*;Eastam;Westam|Northam*;Eastam;Westam",
                "Zone1;Zone2;Eastam;Westam|Zone1;Zone2;Eastam;Westam",
                "District 12;NL12;Eastam;Westam|District 12;NL12;Eastam;Westam"
            })
    void marksLeaveTheNamesOfPlacesButNumbersThatTellThemApartStay(String labels, String codes) {
        String table = Arrays.stream(labels.split(";", -1))
                .map(label -> label + ",2021«,@r»")
                .collect(Collectors.joining("\n", "Country - Pays,Year«,@a-@b»\n", ""));

        assertThat(SampleFiles.read(files.write("t.csv", KnownTable.fill(table)))
                        .release()
                        .codes())
                .containsExactlyInAnyOrder(codes.split(";", -1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year«,@a-@b»\n2020«,@r»\n2021«,@r»\n2022 (proj.)«,@h»\n2023 (forecast)«,@h»",
                "Age,2020,2021,2022 (projected)\n@a-@b,@r,@r,@h",
                ",Observed,,Projection,\nAge,2020,2021,2022,2023\n@a-@b,@r,@r,@h,@h"
            })
    void yearsThatAreLabelledAsProjectedAreLeftOut(String table) {
        Reading reading = SampleFiles.read(files.write("t.csv", KnownTable.fill("Fertility rates\n" + table)));

        assertThat(reading.release().get("t").rates().years()).isEqualTo(new Range(2020, 2021));
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("projections are no observations"));
    }

    @Test
    void theStatusFIsNoForecastIfTheLabelBesideItSaysFinal() {
        String table = KnownTable.fill("Year,Age,Rate,OBS_STATUS,Label\n2021,@a-@b,@r,F,Final");

        assertThat(SampleFiles.read(files.write("t.csv", table)).release().codes())
                .containsExactly("t");
    }

    @Test
    void aFootnoteAboutAProjectionIsPassedOn() {
        Path file = files.write("t.csv", YEARS.replace("2021", "2021*") + "* Projected.\n");

        assertThat(SampleFiles.read(file).warnings()).anyMatch(warning -> warning.contains("--last-year"));
    }

    @Test
    void agesBesideAHeadingThatIsNotMergedOverThemAreRead() {
        Reading reading = SampleFiles.read(files.write("t.csv", ",per 1000,,Fertility rates,,,,\n" + YEARS));

        assertThat(reading.release().get("t").rates().ages().range()).isEqualTo(new Range(15, 49));
    }

    @Test
    void aSecondTableOnTheSheetAddsNoYears() {
        String table = "Fertility rates by age of mother\nYear«,@a-@b»\n2020«,@r»\n2021«,@r»\n"
                + "Stillbirth rates by age of mother\nYear«,@a-@b»\n2022«,@h»\n2023«,@h»";

        assertThat(SampleFiles.read(files.write("t.csv", KnownTable.fill(table)))
                        .release()
                        .populations())
                .singleElement()
                .satisfies(population -> assertThat(population.rates().years()).isEqualTo(new Range(2020, 2021)));
    }
}
