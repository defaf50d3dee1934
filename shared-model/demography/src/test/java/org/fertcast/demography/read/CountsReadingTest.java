package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests what the numbers of a table of births show: zeros, unfinished periods, and ages that its words leave open. */
class CountsReadingTest {
    private final SampleFiles files;

    CountsReadingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @Test
    void zerosAfterTheLastBirthsAreMonthsToCome() {
        assertThat(totals("year,month,births\n2021,1,500\n2021,2,480\n2021,3,0\n2021,4,0\n2021,Total,980\n"))
                .containsExactly(births(2021, 1, 500), births(2021, 2, 480));
    }

    @Test
    void theTotalOfAllYearsIsNotTheLastYears() {
        String text = KnownMonths.fill("Period,Births\n[years]\n@y,\n@N,@n\n[/years]\nTotal,135917");

        assertThat(KnownMonths.areIn(totals(text), 1)).isTrue();
    }

    @Test
    void aLostMonthIsNamed() {
        Path file = files.write("t.csv", "period,births\n2021M1,500\n2021M3,510\n2021M4,520\n");

        assertThat(SampleFiles.read(file).warnings()).anyMatch(warning -> warning.contains("2021-02"));
    }

    @Test
    void aFaultInTheFirstMonthIsNoHeader() {
        assertThatThrownBy(() -> totals("Date;Births\n01.01.2021;about 500\n01.02.2021;480\n01.03.2021;510\n"))
                .hasMessageContainingAll("line 2", "not a number");
    }

    @Test
    void aVillageMayEndWithAMonthOfNoBirths() {
        assertThat(totals("year,month,births\n2021,1,2\n2021,2,1\n2021,3,0\n")).contains(births(2021, 3, 0));
    }

    @Test
    void aPlaceThatReportsLaterHasItsOwnMonthsToCome() {
        String text = "population,period,births\nA,2021M1,500\nA,2021M2,0\nB,2021M1,300\nB,2021M2,310\n";

        assertThat(totals(text)).containsExactly(births(2021, 1, 500), births(2021, 1, 300), births(2021, 2, 310));
    }

    @ParameterizedTest
    @CsvSource({"%tF", "%1$td.%1$tm.%1$tY", "%1$tm/%1$td/%1$tY"})
    void daysAreAddedUpToWholeMonths(String form) {
        String text = LocalDate.of(2021, 1, 1)
                .datesUntil(LocalDate.of(2021, 4, 20))
                .map(day -> String.format(Locale.ROOT, form, day) + ",10\n")
                .collect(Collectors.joining("", "date,births\n", ""));

        assertThat(totals(text)).containsExactly(births(2021, 1, 310), births(2021, 2, 280), births(2021, 3, 310));
    }

    @Test
    void daysInAColumnOfTheirOwnAreAddedUpToo() {
        String text = LocalDate.of(2021, 1, 1)
                .datesUntil(LocalDate.of(2022, 1, 20))
                .map(day -> day.getYear() + "," + day.getMonthValue() + "," + day.getDayOfMonth() + ","
                        + day.getDayOfWeek().getValue() + ",10\n")
                .collect(Collectors.joining("", "year,month,date_of_month,day_of_week,births\n", ""));

        assertThat(totals(text)).hasSize(12).contains(births(2021, 2, 280), births(2021, 12, 310));
        assertThat(SampleFiles.read(files.write("t.csv", text)).warnings())
                .anyMatch(warning -> warning.contains("2022-01 lack some days"));
    }

    @Test
    void quartersInAColumnAreAddedUpToWholeYears() {
        assertThat(totals("year,quarter,births\n2021,1,510\n2021,2,520\n2021,3,540\n2021,4,500\n2022,1,490\n"))
                .containsExactly(births(2021, 0, 2070));
    }

    @Test
    void aMappingOfDaysFindsTheUnfinishedMonthOfEachFile() {
        String mapping = mappingOf(daysUntil(LocalDate.of(2021, 3, 10)));

        assertThat(totals(daysUntil(LocalDate.of(2021, 4, 20)), mapping))
                .containsExactly(births(2021, 1, 310), births(2021, 2, 280), births(2021, 3, 310));
    }

    @Test
    void aMappingOfQuartersFindsTheUnfinishedYearOfEachFile() {
        String whole = "year,quarter,births\n2021,1,510\n2021,2,520\n2021,3,540\n2021,4,500\n";

        assertThat(totals(whole + "2022,1,490\n", mappingOf(whole))).containsExactly(births(2021, 0, 2070));
    }

    @Test
    void aFirstYearThatLacksQuartersIsLeftOut() {
        assertThat(totals("year,quarter,births\n2020,4,505\n2021,1,510\n2021,2,520\n2021,3,540\n2021,4,500\n"))
                .containsExactly(births(2021, 0, 2070));
    }

    @Test
    void aTotalOfTheQuartersSoFarIsNoYear() {
        String text = """
                year,quarter,births
                2021,Q1,510
                2021,Q2,520
                2021,Q3,540
                2021,Q4,500
                2021,Total,2070
                2022,Q1,490
                2022,Q2,500
                2022,Total,990
                """;

        assertThat(totals(text)).containsExactly(births(2021, 0, 2070));
    }

    @Test
    void aVillagesMonthsMayRiseByChance() {
        assertThat(totals("year,month,births\n2020,11,7\n2020,12,4\n2021,1,10\n2021,2,12\n2021,3,21\n"))
                .contains(births(2020, 12, 4), births(2021, 3, 21));
    }

    @Test
    void theLastMonthsOfAYearMayRise() {
        assertThat(totals("year,month,births\n2021,10,500\n2021,11,540\n2021,12,590\n"))
                .containsExactly(births(2021, 10, 500), births(2021, 11, 540), births(2021, 12, 590));
    }

    @Test
    void aVillagesSumsFromJanuaryAreUndoneAndEndWhereTheyStopGrowing() {
        String text = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> "2021," + month + "," + 4 * Math.min(month, 8) + "\n")
                .collect(Collectors.joining("", "year,month,births\n", ""));

        assertThat(totals(text)).hasSize(8).allMatch(total -> total.value() == 4);
    }

    @Test
    void twoSumsFromJanuaryAreEnough() {
        assertThat(totals("year,month,births\n2021,January,400\n2021,January-February,780\n"))
                .containsExactly(births(2021, 1, 400), births(2021, 2, 380));
    }

    @Test
    void januaryToAprilOfSeveralYearsAreNotQuarters() {
        String text = "period,births\n2021M01,510\n2021M02,480\n2021M03,520\n2021M04,500\n2022M01,505\n";

        assertThat(totals(text)).hasSize(5).contains(births(2021, 4, 500));
    }

    @Test
    void zerosBeforeManyBirthsAreMissing() {
        assertThat(totals("year,month,births\n2021,1,0\n2021,2,0\n2021,3,500\n2021,4,480\n"))
                .containsExactly(births(2021, 3, 500), births(2021, 4, 480));
    }

    @Test
    void theMonthsOfFinancialYearsAreRefused() {
        String text = """
                Live births
                Year,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Jan,Feb,Mar
                2021/22,500,520,510,540,530,525,515,490,495,505,470,512
                """;

        assertThatThrownBy(() -> totals(text)).hasMessageContaining("do not start in January");
    }

    @ParameterizedTest
    @CsvSource({
        "Birth order,1=430;2=270;3=150;3+=200;4+=50",
        "Citizenship,Total nationals=700;Total foreigners=200",
        "Marital status,Married=300;Unmarried=600;Never married=480;Divorced=120"
    })
    void aSubtotalIsNeitherTheTotalNorAddedTwice(String header, String parts) {
        StringBuilder text = new StringBuilder("year," + header + ",births\n");
        for (int year = 2020; year < 2024; year++) {
            for (String part : parts.split(";", -1)) {
                text.append(year + "," + part.replace('=', ',') + "\n");
            }
        }

        assertThat(totals(text.toString())).hasSize(4).allMatch(total -> total.value() == 900);
    }

    @Test
    void boysAndChildrenOfUnknownSexAreNotAllBirths() {
        assertThatThrownBy(() -> totals("year,sex,births\n2020,Boys,500\n2020,Unknown,2\n2021,Boys,510\n"))
                .hasMessageContaining("'Boys', 'Unknown'");
    }

    @Test
    void aHalfYearBesideWholeYearsIsNoYear() {
        assertThat(totals("period,births\n2020,5000\n2021,5100\nJan-Jun 2022,2400\n"))
                .containsExactly(births(2020, 0, 5000), births(2021, 0, 5100));
    }

    @Test
    void birthOrdersAcrossAreNotMonths() {
        String text = """
                Births
                Year,Total,Birth order,,,
                ,,1,2,3,4
                2020,900,400,300,150,50
                2021,910,404,302,153,51
                """;

        assertThat(totals(text)).containsExactly(births(2020, 0, 900), births(2021, 0, 910));
    }

    @Test
    void countsThatNothingNamesAreReadOnceTheUserSaysWhatTheyAre() {
        Path file = files.write("t.csv", KnownMonths.fill("Year,Month,Value\n@y,@N,@n"));

        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContaining("--content births");
        assertThat(KnownMonths.areIn(
                        SampleFiles.read(file, "content", "births")
                                .release()
                                .supplements()
                                .totalsOf("t")
                                .totals(),
                        1))
                .isTrue();
    }

    @Test
    void anUnknownWordBeforeTheLowestAgeMakesAnOpenGroup() {
        Surface births = birthsByAge("chini 15,2,3\n15,4,5\n16,8,9\n17,12,13\n18,20,21\n19,30,31\n20,40,41\n");

        assertThat(births.row(2021)).startsWith(3, 5, 9);
    }

    @Test
    void aDashIsNoneInATableThatPrintsNoZero() {
        assertThat(birthsByAge("15,2,-\n16,8,9\n17,12,13\n18,20,21\n19,30,31\n20,40,41\n")
                        .row(2021))
                .startsWith(0, 9);
    }

    @ParameterizedTest
    @CsvSource({"0,12", "2,900"})
    void aDashIsMissingBesideZerosOrManyBirths(int first, int before) {
        String rows = "15," + first + ",1\n16,8,9\n17," + before + ",-\n18,20,21\n19,30,31\n20,40,41\n";

        assertThat(birthsByAge(rows).row(2021)[2]).isNaN();
    }

    private Surface birthsByAge(String rows) {
        String women = IntStream.range(10, 50)
                .mapToObj(age -> age + ",9000,9000\n")
                .collect(Collectors.joining("", "Female population\nAge,2020,2021\n", ""));
        Path[] paths = {files.write("births.csv", "Births\nAge,2020,2021\n" + rows), files.write("women.csv", women)};
        return Objects.requireNonNull(
                SampleFiles.read(paths).release().populations().get(0).period().births());
    }

    private static String daysUntil(LocalDate end) {
        return LocalDate.of(2021, 1, 1)
                .datesUntil(end)
                .map(day -> day + ",10\n")
                .collect(Collectors.joining("", "date,births\n", ""));
    }

    private String mappingOf(String text) {
        return Readers.inspect(SampleFiles.sources(files.write("t.csv", text)), ReadOptions.NONE, List.of())
                .get(0)
                .mapping();
    }

    private List<Total> totals(String text) {
        return totals(SampleFiles.read(files.write("t.csv", text)));
    }

    private List<Total> totals(String text, String mapping) {
        return totals(SampleFiles.read(files.write("t.csv", text), "mapping", mapping));
    }

    private static List<Total> totals(Reading reading) {
        return reading.release().supplements().totals().values().stream()
                .flatMap(series -> series.totals().stream())
                .toList();
    }

    private static Total births(int year, int month, double value) {
        return new Total(year, month, Total.Kind.BIRTHS, value);
    }
}
