package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.fertcast.demography.RealData;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads offices' downloads as they come. Each expected TFR is the office's own, or the sum of its rates. */
@Tag("slow")
class RealDownloadsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            statcan      |           |        | 15  | Ontario place of residence of mother | 2018 | 1.462
            statcan      |           |        | 15  | Quebec place of residence of mother  | 1992 | 1.671
            census-idb   | last-year | 2017   | 228 | UZ                                   | 2010 | 1.925
            statbel      | sheet     | Tab 19 | 16  | ROYAUME                              | 2021 | 1.596
            ons-workbook |           |        | 3   | England Wales and Elsewhere          | 2023 | 1.442
            ons-sheet    |           |        | 1   | Table 2b-Table 1                     | 2013 | 1.847
            ibge         | last-year | 2017   | 33  | Brasil                               | 2015 | 1.802
            un-yearbook  |           |        | 113 | Portugal                             | 2019 | 1.413
            """)
    void aDownloadGivesItsTfrAndAgreesWithItsOwnInEveryPlace(
            String folder,
            @Nullable String option,
            @Nullable String value,
            int places,
            String code,
            int year,
            double tfr) {
        Reading reading = read(folder, option == null || value == null ? Map.of() : Map.of(option, value));

        assertThat(reading.release().populations()).hasSize(places);
        assertThat(reading.release().get(code).schedule(year).tfr()).isCloseTo(tfr, within(0.001));
        assertThat(reading.report().findings())
                .noneMatch(finding -> finding.message().contains("but the table's own is"));
    }

    @Test
    void groupsWithNoTotalStayPopulations() {
        assertThat(read("zurich.csv.zip", Map.of())
                        .release()
                        .get("Schweizerinnen")
                        .schedule(2024)
                        .tfr())
                .isCloseTo(0.963, within(0.001));
    }

    @Test
    void theBelgianWorkbookOffersItsTwoSheetsOfRates() {
        assertThatThrownBy(() -> read("statbel", Map.of()))
                .hasMessageContainingAll(
                        "the sheets 'Tab 19', 'Tab 20' each", "(completed years)", "(reached in the year)");
    }

    @ParameterizedTest
    @CsvSource({
        "ibge, --last-year",
        "census-idb, --last-year",
        "dhs-surveys.xlsx, --select",
        "iceland-fathers.csv, father",
        "spain-population.px, population",
        "wpp-percent-gambia.tsv, percentages"
    })
    void aRefusalNamesItsCauseOrTheChoiceToMake(String file, String words) {
        assertThatThrownBy(() -> read(file, Map.of()))
                .hasMessageContaining(words)
                .hasMessageNotContaining("--mapping");
    }

    private static Reading read(String name, Map<String, String> options) {
        return Readers.read(List.of(Source.of(RealData.path("offices/" + name))), new ReadOptions(options));
    }
}
