package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingTest {

    /** A table whose words, and whose mark for a missing value, are not in the readers' vocabulary. */
    private static final String UNKNOWN = """
            Tabelo 7
            speco;grupo;2020;2021
            naskoj;@a-@b;@n;@n
            virinoj;@a-@b;@w;@w
            naskoj;ceteraj;mankas;3
            """;

    private static final String MAPPING = """
            {"headerRows": [2], "population": "Urbo", "missing": ["mankas"], "columns": [
              {"column": 1, "role": "content", "labels": {"naskoj": "births", "virinoj": "women"}},
              {"column": 2, "role": "age", "drop": ["ceteraj"]},
              {"column": 3, "role": "value"}, {"column": 4, "role": "value"}]}
            """;

    private final SampleFiles files;

    MappingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @Test
    void aRefusedFileIsShownWithItsCellsAndReadThroughAMapping() {
        Path file = files.write("t.csv", KnownTable.fill(UNKNOWN));
        TableView view = Readers.inspect(SampleFiles.sources(file), ReadOptions.NONE, List.of())
                .get(0);

        assertThat(view.problem()).isNotEmpty();
        assertThat(view.rows().get(1)).isEqualTo(new TableView.Row(2, List.of("speco", "grupo", "2020", "2021")));
        assertThat(view.mapping()).contains("\"headerRows\": [2]", "\"role\":\"age\"");
        assertTfr(SampleFiles.read(file, "mapping", MAPPING), 2021);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "lastYear": 2014, | "role": "year"                    | 2015-2016, since its last observed year is 2014
                              | "role": "year", "keep": ["2014"]  | 2015-2016, since it keeps only other years
                              | "role": "year", "drop": ["2016"]  | 2016, since it keeps only other years
            """)
    void aRememberedLimitNamesTheYearsThatItHides(String setting, String year, String warning) {
        String mapping = "{" + Objects.toString(setting, "") + """
                "headerRows": [1], "population": "A", "content": "tfr",
                "columns": [{"column": 1, %s}, {"column": 2, "role": "value"}]}""".formatted(year);
        Path file = files.write("t.csv", "year,tfr\n2014,1.5\n2015,1.6\n2016,1.7\n2017,\n");
        Reading given = SampleFiles.read(file, "mapping", mapping);
        assertThat(given.report().counts()).doesNotContainKey(Finding.Kind.LIMIT);

        assertThat(Readers.read(SampleFiles.sources(file), ReadOptions.NONE, given.mappings())
                        .warnings())
                .anyMatch(text -> text.contains("leaves out " + warning));
    }

    @Test
    void aRememberedMappingNamesTheYearWhoseColumnItIgnores() {
        List<String> remembered = SampleFiles.read(
                        files.write("t.csv", KnownTable.fill(UNKNOWN)),
                        "mapping",
                        MAPPING.replace("4, \"role\": \"value", "4, \"role\": \"ignore"))
                .mappings();

        assertThat(Readers.read(
                                SampleFiles.sources(files.write("t.csv", KnownTable.fill(UNKNOWN))),
                                ReadOptions.NONE,
                                remembered)
                        .warnings())
                .anyMatch(text -> text.contains("leaves out 2021,"));
    }

    @Test
    void nextYearsFileNeedsNothing() {
        List<String> remembered = Mappings.remember(
                List.of(),
                SampleFiles.read(files.write("t.csv", KnownTable.fill(UNKNOWN)), "mapping", MAPPING)
                        .mappings());
        String later = "Nova titolo\n\n"
                + UNKNOWN.replace("2020;2021", "2022;2020;2021")
                        .replace(";@n;", ";@n;@n;")
                        .replace(";@w;", ";@w;@w;")
                        .replace(";3", ";3;3");
        Reading reading = Readers.read(
                SampleFiles.sources(files.write("t-2022.csv", KnownTable.fill(later))), ReadOptions.NONE, remembered);

        assertTfr(reading, 2022);
        assertThat(Mappings.remember(remembered, reading.mappings()).get(0)).contains("2022");
    }

    @Test
    void birthsAndWomenOfOneLayoutEachFindTheirOwnMapping() {
        String mapping =
                "{\"file\": \"%s\", \"content\": \"%s\", \"population\": \"Urbo\", \"headerRows\": [1], \"columns\": [{\"column\": 1, \"role\": \"age\"}, {\"column\": 2, \"role\": \"value\"}]}";
        String both = Mappings.join(List.of(mapping.formatted("a.csv", "births"), mapping.formatted("b.csv", "women")));
        List<String> remembered = Readers.read(pair(2020, "a.csv", "b.csv"), new ReadOptions(Map.of("mapping", both)))
                .mappings();

        assertTfr(Readers.read(pair(2021, "a.csv", "b.csv"), ReadOptions.NONE, remembered), 2021);
        assertThatThrownBy(() -> Readers.read(pair(2021, "c.csv", "d.csv"), ReadOptions.NONE, remembered))
                .hasMessageContaining("several mappings");
    }

    @Test
    void aRememberedMappingDoesNotHideWhatATitleNowSays() {
        String text = KnownTable.fill("Rates by age of mother\nage,2021\n@a-@b,@r");
        Path file = files.write("t.csv", text);
        List<String> remembered = SampleFiles.read(
                        file,
                        "mapping",
                        Readers.inspect(SampleFiles.sources(file), ReadOptions.NONE, List.of())
                                .get(0)
                                .mapping())
                .mappings();
        files.write("t.csv", text.replace("mother", "father"));

        assertThatThrownBy(() -> Readers.read(SampleFiles.sources(file), ReadOptions.NONE, remembered))
                .hasMessageContaining("father");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"missing\"|\"misisng\"|no key 'misisng'",
                "\"age\"|\"years\"|takes population, name",
                "[2]|[99]|fits no table",
                "[2]|[1]|gives no year",
                "\"value\"|\"ignore\"|no column the role 'value'",
                "]}|]|is not JSON"
            })
    void aFaultyMappingIsRefusedWithItsCause(String from, String to, String cause) {
        Path file = files.write("t.csv", KnownTable.fill(UNKNOWN));

        assertThatThrownBy(() -> SampleFiles.read(file, "mapping", MAPPING.replace(from, to)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anOptionIsSuggestedOnlyIfItGivesASoundReading() {
        Path perHundred = files.write("t.csv", KnownTable.fill("age;2021\n@a-@b;@P"));
        Path births = files.write("b.csv", KnownTable.fill("Live births\nage,2021\n@a-@b,@n"));

        assertThatThrownBy(() -> SampleFiles.read(perHundred))
                .hasMessageContaining("With --unit 100, t has a TFR of 1.64")
                .hasMessageNotContaining("--content");
        assertThatThrownBy(() -> SampleFiles.read(births))
                .hasMessageContaining("no women")
                .hasMessageNotContaining("--content");
    }

    private List<Source> pair(int year, String births, String women) {
        return SampleFiles.sources(
                files.write(births, KnownTable.fill("grupo," + year + "\n@a-@b,@n")),
                files.write(women, KnownTable.fill("grupo," + year + "\n@a-@b,@w")));
    }

    private static void assertTfr(Reading reading, int year) {
        assertThat(reading.release().get("Urbo").schedule(year).tfr()).isCloseTo(KnownTable.TFR, within(1e-9));
    }
}
