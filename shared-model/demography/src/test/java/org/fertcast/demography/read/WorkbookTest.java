package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads workbooks in which only some of the sheets hold fertility data. */
class WorkbookTest {

    private static final String COVER = "Births in Northam\nPublished in 2022";
    private static final String RATES = "Age,2020,2021\n@a-@b,@r,@r";
    private static final String HALVED = "Age,2020,2021\n@a-@b,@h,@h";
    private static final String BIRTHS = "Age,2020,2021\n@a-@b,@n,@n";
    private static final String COMPLETED = "Fertility rates by age in completed years\n" + RATES;
    private static final String REVISED = "Revised fertility rates\n" + HALVED;
    private static final String FATHERS = "Fertility rates by age of father\n" + HALVED;

    private final SampleFiles files;

    WorkbookTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @Test
    void sheetsAboutOtherThingsDoNotCompete() throws IOException {
        Path file = workbook(Map.of(
                "Cover",
                COVER,
                "T1",
                FATHERS,
                "T2",
                "Maternities per 1000 women\n" + HALVED,
                "T3",
                "Stillbirth rates by age of mother\n" + HALVED,
                "T4",
                "Live births by age of mother\n" + BIRTHS,
                "T5",
                COMPLETED,
                "T6",
                "Live births in hospital by age of mother\n" + BIRTHS));
        Reading reading = SampleFiles.read(file);

        assertKnownTfr(reading, "book");
        assertThat(reading.warnings())
                .anyMatch(warning -> warning.contains("'T5' was read") && warning.contains("age: 'T4', 'T6' ("));
        assertThat(inspect(file))
                .extracting(TableView::status)
                .containsExactly("no-table", "unrelated", "unrelated", "unrelated", "spare", "chosen", "spare");
    }

    @Test
    void severalSheetsOfRatesAreOfferedByTitleWithWhatTheyHold() throws IOException {
        Path file = workbook(Map.of("Cover", COVER, "Tab 1", FATHERS, "Tab 2", COMPLETED, "Tab 3", REVISED));

        assertThatThrownBy(() -> SampleFiles.read(file))
                .hasMessageContainingAll(
                        "--sheet \"Tab 2\": rates by age group (completed years), 2020-2021", "Revised fertility rates")
                .message()
                .doesNotContain("Tab 1", "--sheet all", "--mapping");
        assertThat(inspect(file))
                .filteredOn(view -> view.status().equals(TableView.OFFERED))
                .extracting(TableView::sheet, TableView::title)
                .containsExactly(
                        tuple("Tab 2", "Fertility rates by age in completed years"),
                        tuple("Tab 3", "Revised fertility rates"));
        assertKnownTfr(SampleFiles.read(file, "sheet", "Tab 2"), "book");
    }

    @Test
    void sheetsOfOneLayoutAreReadAsThePlacesThatTheyName() throws IOException {
        Reading reading = SampleFiles.read(
                workbook(Map.of("About", COVER, "East", COMPLETED, "NO", COMPLETED, "West", COMPLETED)));

        assertKnownTfr(reading, "East", "NO", "West");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("each was read as a population"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Table 1,Table 2a,Table 2b", "Low,Medium,High", "Married,Unmarried,Total"})
    void sheetsThatAreNamedLikeVersionsAreNotPlaces(String names) throws IOException {
        Path file = workbook(
                Arrays.stream(names.split(",", -1)).collect(Collectors.toMap(name -> name, name -> COMPLETED)));

        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContaining("Choose one");
    }

    @Test
    void sheetsThatContinueEachOtherAreJoined() throws IOException {
        String earlier = COMPLETED.replace("2020,2021", "2018,2019");
        Reading reading = SampleFiles.read(workbook(Map.of("Part 1", earlier, "Part 2", COMPLETED)));

        assertThat(reading.release().get("book").rates().years()).isEqualTo(new Range(2018, 2021));
    }

    @ParameterizedTest
    @CsvSource({"Estimates,Medium variant,rates", "North,South,rates", "T1,T2,rates of Southam"})
    void sheetsOfOtherYearsAreNotJoinedUnaskedIfTheirNamesOrTitlesDiffer(String first, String second, String rates)
            throws IOException {
        String later = COMPLETED.replace("2020,2021", "2022,2023").replace("rates", rates);
        Path file = workbook(Map.of(first, COMPLETED, second, later));

        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContaining("those that continue each other");
        assertThat(SampleFiles.read(file, "sheet", first + ";" + second)
                        .release()
                        .get("book")
                        .rates()
                        .years())
                .isEqualTo(new Range(2020, 2023));
    }

    @Test
    void aSheetByAgeThatCannotBeReadIsNamedInAWarning() throws IOException {
        Path file = workbook(Map.of("T1", COMPLETED, "T2", "Projected live births\n" + BIRTHS));

        assertThat(SampleFiles.read(file).warnings()).anyMatch(warning -> warning.contains("by age: 'T2'"));
    }

    @ParameterizedTest
    @CsvSource({
        "Live births outside marriage by age of mother,true",
        "Live births to foreign mothers,true",
        "Live births by age of mother,false"
    })
    void aTitleThatNamesAPartOfTheBirthsIsWarnedOf(String title, boolean warned) throws IOException {
        Path file = workbook(Map.of("T1", title + "\n" + BIRTHS, "T2", "Women\n" + BIRTHS.replace("@n", "@w")));

        assertThat(SampleFiles.read(file).warnings().stream().anyMatch(warning -> warning.contains("only a part")))
                .isEqualTo(warned);
    }

    @Test
    void aRefusedSheetOfRatesIsReportedRatherThanSheetsOfBirths() throws IOException {
        String births = "Live births by age of mother\n" + BIRTHS;
        Path file = workbook(Map.of("T1", births, "T2", births, "T3", "Projected fertility rates\n" + RATES));

        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContainingAll("[T3]", "--last-year");
    }

    @Test
    void aNamedSheetNeedOnlyBeInOneOfTheWorkbooks() throws IOException {
        String births = "Live births by age of mother\n" + BIRTHS;
        Path women = files.write(
                "book_women.xlsx",
                TableReadingTest.workbook(Map.of("Data", KnownTable.fill("Women\nAge,2020,2021\n@a-@b,@w,@w"))));
        List<Source> sources =
                SampleFiles.sources(workbook(Map.of("T1", births.replace("@n", "@x"), "T2", births)), women);

        assertKnownTfr(Readers.read(sources, new ReadOptions(Map.of("sheet", "T2"))), "book");
        assertThatThrownBy(() -> Readers.read(sources, new ReadOptions(Map.of("sheet", "T9"))))
                .hasMessageContaining("has no sheet 'T9'");
    }

    @Test
    void birthsAndWomenAreChosenTogether() throws IOException {
        String women = "Age,2020,2021\n@a-@b,@w,@w";
        Map<String, String> sheets = new HashMap<>(Map.of(
                "T1", "Live births by age of mother\n" + BIRTHS,
                "T2", "Population\n" + women.replace("@w", "@t"),
                "T3", "Female population\n" + women));
        assertKnownTfr(SampleFiles.read(workbook(sheets)), "book");

        sheets.put("T4", "Live births in hospital by age of mother\n" + BIRTHS.replace("@n", "@x"));
        Path file = workbook(sheets);
        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContaining("one of births and one of women");
        assertKnownTfr(SampleFiles.read(file, "sheet", "T1; T3"), "book");
        assertThatThrownBy(() -> SampleFiles.read(file, "sheet", "T1;T9")).hasMessageContaining("has no sheet 'T9'");
    }

    private Path workbook(Map<String, String> templates) throws IOException {
        Map<String, String> sheets = new HashMap<>(templates);
        sheets.replaceAll((name, template) -> KnownTable.fill(template));
        return files.write("book.xlsx", TableReadingTest.workbook(sheets));
    }

    private static List<TableView> inspect(Path file) {
        return Readers.inspect(SampleFiles.sources(file), ReadOptions.NONE, List.of());
    }

    private static void assertKnownTfr(Reading reading, String... codes) {
        assertThat(reading.release().codes()).containsExactly(codes);
        assertThat(reading.release().populations())
                .allSatisfy(population ->
                        assertThat(population.schedule(2021).tfr()).isCloseTo(KnownTable.TFR, within(1e-9)));
    }
}
