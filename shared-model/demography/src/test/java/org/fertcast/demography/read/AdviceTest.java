package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the reader says when it leaves much out, and that its advice never leads to wrong numbers. */
class AdviceTest {

    private static final String MAPPING = "--write-mapping";

    private final SampleFiles files;

    AdviceTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Fertility rates by age of father\nAge,2021\n@a-@b,@r",
                "Median income\nAge,2020,2021\n@a-@b,55.5,61.2",
                "Deaths by age\nAge,Number\n@a-@b,@n",
                "Population by age\nAge,Population\n@a-@b,@w",
                "Live births by age of mother\nAge,2021\n@a-@b,@n",
                "Projected fertility rates\nAge,2021\n@a-@b,@r",
                "Year,Age,Mean age\n2021,@a-@b,@r"
            })
    void aTableThatNoMappingCanMendGetsNoAdviceToMapIt(String template) {
        assertThatThrownBy(() -> SampleFiles.read(write(template)))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining(MAPPING);
    }

    @Test
    void aLayoutThatIsNotUnderstoodGetsAdviceToMapIt() {
        assertThatThrownBy(() -> SampleFiles.read(write("Fertility rates\nAge,Rate\n@a-@b,@r")))
                .hasMessageContaining(MAPPING);
    }

    @Test
    void womenWhoseSumIsLikeATfrAreNotOfferedAsRates() {
        assertThatThrownBy(() -> SampleFiles.read(write("Women\nAge,2021\n@a-@b,@k.5")))
                .hasMessageContaining("a population of women")
                .hasMessageNotContaining("--content");
    }

    @Test
    void aTableThatIsAllDuplicatesGetsAdviceToFindItsBreakdown() {
        Path file = write("year,age,rate\n2021,@a-@b,@r\n2021,@a-@b,@h");

        assertThatThrownBy(() -> SampleFiles.read(file))
                .hasMessageContainingAll("7 of the table's 14 values", "--select")
                .hasMessageNotContaining("the first or the last");
    }

    @Test
    void aGapAtThePeakIsNotAdvisedToBeZero() {
        String table = KnownTable.fill("Year«,@a-@b»\n2019«,@r»\n2020«,@r»\n2021«,@r»");

        assertThat(gap(table.replaceFirst("(2020.*)104.4", "$1"))).doesNotContain("--missing");
        assertThat(gap(table.replaceFirst("(2020.*)1\\.0\n", "$1\n"))).contains("--missing zero");
    }

    @Test
    void aWordInOneNameAmongManyDropsNoPlace() {
        String towns = Stream.concat(names(20), Stream.of("Live Oak"))
                .map(town -> town + ",2021«,@r»")
                .collect(Collectors.joining("\n", "Fertility rates\nZork,Year«,@a-@b»\n", ""));

        assertThat(SampleFiles.read(write(towns)).release().codes()).hasSize(21);
    }

    @Test
    void keepingOneOfManyGroupsIsAWarning() {
        String groups = Stream.concat(names(20), Stream.of("Total"))
                .map(group -> "North," + group + ",2021«,@r»\nSouth," + group + ",2021«,@r»")
                .collect(Collectors.joining("\n", "Fertility rates\nRegion,Zork,Year«,@a-@b»\n", ""));

        assertThat(SampleFiles.read(write(groups)).warnings())
                .anyMatch(warning -> warning.contains("most of the table was left out: only 'Total'"));
    }

    @Test
    void leavingOutMostColumnsIsAWarning() {
        Path file = write("Year,Age,Fertility rate,Northam,Southam\n2021,@a-@b,@r,@h,@h");

        assertThat(SampleFiles.read(file).warnings())
                .anyMatch(warning -> warning.contains("most columns") && warning.contains("'Northam', 'Southam'"));
    }

    @Test
    void leavingOutMostRowsIsAWarning() {
        String others =
                IntStream.range(70, 90).mapToObj(age -> age + ",5.5,5.5").collect(Collectors.joining("\n"));
        Path file = write("Fertility rates\nAge,2020,2021\n@a-@b,@r,@r\n" + others);

        assertThat(SampleFiles.read(file).warnings()).anyMatch(warning -> warning.contains("40 of 54 values"));
    }

    private static Stream<String> names(int count) {
        return IntStream.range(0, count).mapToObj(i -> "Ham" + (char) ('a' + i) + "wick");
    }

    private String gap(String table) {
        return SampleFiles.read(files.write("t.csv", table)).warnings().stream()
                .filter(warning -> warning.contains("rates are missing"))
                .findFirst()
                .orElseThrow();
    }

    private Path write(String template) {
        return files.write("t.csv", KnownTable.fill(template));
    }
}
