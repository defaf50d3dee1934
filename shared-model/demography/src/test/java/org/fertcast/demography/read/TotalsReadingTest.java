package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsReadingTest {

    static final String STFF = """
            CountryCode,Area,Year,January,February,March,April,May,June,July,August,September,October,November,December,UNK,TOT,TFRJanuary,TFRFebruary,TFRTOT
            AAA,1,2020,100,100,100,100,100,100,100,100,100,100,100,100,7,1207,1.5,1.6,1.55
            AAA,2,2021,110,90,.,.,.,.,.,.,.,.,.,.,.,200,1.4,1.3,1.35
            """;

    private final SampleFiles files;

    TotalsReadingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.5     | 1
            1.50    | 2
            1.500 p | 3
            0.90    | 2
            2.0     | 1
            1.5e0   | 1
            """)
    void aTfrKeepsItsPrintedZeros(String cell, int decimals) {
        assertThat(totals("population,year,tfr\nA,2021,1.61\nA,2022," + cell + "\n")
                        .totalsOf("A")
                        .totals())
                .map(Total::knownDecimals)
                .containsExactly(2, decimals);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "population,year,tfr\nA,2021,1.636\nA,2022,1.500\n",
                "population;year;tfr\nA;2021;1,636\nA;2022;1,500\n"
            })
    void tfrsWithThreeDecimalsNeedNoOption(String text) {
        assertThat(totals(text).totalsOf("A").totals())
                .containsExactly(
                        new Total(2021, 0, Total.Kind.TFR, 1.636),
                        new Total(2022, 0, Total.Kind.TFR, 1.5, 1, 3, false));
    }

    @Test
    void stffKeepsAreasAndUnknownMonthsAndNoUnfinishedYear() {
        Reading reading = SampleFiles.read(files.write("stff.csv", STFF));

        assertThat(reading.release().populations()).isEmpty();
        assertThat(reading.defaultDataset()).isEqualTo("hfd");
        assertThat(reading.release().supplements().totalsOf("AAA").totals())
                .hasSize(20)
                .contains(
                        new Total(2020, 0, Total.Kind.BIRTHS, 1207, 1),
                        new Total(2020, 0, Total.Kind.TFR, 1.55, 1),
                        new Total(2021, 2, Total.Kind.BIRTHS, 90, 2),
                        new Total(2021, 2, Total.Kind.TFR, 1.3, 2))
                .noneMatch(total -> total.year() == 2021 && total.month() == Total.WHOLE_YEAR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "population,year,month,births\nA,2011,11,2050\nA,2011,12,2010\n",
                "population,year,month,measure,value\nA,2011,11,births,2050\nA,2011,12,births,2010\nA,2010,,tfr,1.5\n",
                "population,period,births\nA,2011-11,2050\nA,2011-12,2010\n",
                "Levande födda\nregion,2011M11,2011M12\nA,2050,2010\n",
                "Naissances\nrégion;mois;2011\nA;Novembre;2 050\nA;Décembre;2 010\n",
                "Land;Jahr;Monat;Geschlecht;Lebendgeborene\nA;2011;November;männlich;1050\nA;2011;November;weiblich;1000\nA;2011;Dezember;männlich;1010\nA;2011;Dezember;weiblich;1000\n",
                "Regio's;Perioden;Levend geboren kinderen;Overledenen\nA;2011 november;2050;9\nA;2011 december;2010;9\nA;2011 4e kwartaal;6000;27\n",
                "시도별,시점,출생아수(명)\nA,2011.11,2050\nA,2011.12,2010\n"
            })
    void everyFormOfMonthlyBirthsGivesTheSame(String text) {
        assertThat(totals(text).totalsOf("A").totals())
                .filteredOn(total -> total.kind() == Total.Kind.BIRTHS)
                .containsExactly(
                        new Total(2011, 11, Total.Kind.BIRTHS, 2050), new Total(2011, 12, Total.Kind.BIRTHS, 2010));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "population,year,tfr\nA,2013,1.7\nA,2018,1.6\n",
                "population,period,tfr\nA,2010-2015,1.7\nA,2015-2020,1.6\n",
                "id,name,period,kind,tfr,lower95\n4,A,2010-2015,estimate,1.7,\n4,A,2015-2020,estimate,1.6,\n4,A,2020-2025,projection,1.5,1.1\n",
                "Summerad fruktsamhet\nregion,2013,2018\nA,1700,1600\n",
                "Country Name,Indicator Name,2013,2018\nA,\"Fertility rate, total (births per woman)\",1.7,1.6\nA,\"Birth rate, crude\",11.2,10.1\n"
            })
    void everyFormOfTfrsGivesTheSame(String text) {
        // A TFR of 1700 per 1,000 women is 1.700.
        int decimals = text.contains("1700") ? 3 : 1;

        assertThat(totals(text).totalsOf("A").totals())
                .containsExactly(
                        new Total(2013, 0, Total.Kind.TFR, 1.7, 1, decimals, false),
                        new Total(2018, 0, Total.Kind.TFR, 1.6, 1, decimals, false));
    }

    @Test
    void futureYearsAreRefusedUntilTheLastObservedOneIsNamed() {
        Path file = files.write("t.csv", "population,period,tfr\nA,2015-2020,1.6\nA,2020-2025,1.5\nA,2195-2200,1.5\n");

        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContainingAll("projections", "--last-year");
        assertThat(SampleFiles.read(file, "last-year", "2024")
                        .release()
                        .supplements()
                        .totalsOf("A")
                        .totals())
                .extracting(Total::year)
                .containsExactly(2018);
    }

    @Test
    void totalsThatNameNoPopulationJoinTheOnlyOneAndLeaveItsRates() {
        Path rates = files.write("town.csv", KnownTable.fill("year«,@a-@b»,TFR\n2021«,@r»,1.64"));
        Release release = SampleFiles.read(rates, files.write("monthly.csv", "year,month,births\n2022,1,700\n"))
                .release();

        assertThat(release.populations())
                .isEqualTo(SampleFiles.read(rates).release().populations());
        assertThat(release.supplements().totalsOf("town").totals())
                .containsExactly(new Total(2022, 1, Total.Kind.BIRTHS, 700));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"A,2011,13,5|'13'", "A,2011,2,-5|negative", "A,2011,1,6|duplicate", "A,20x1,2,5|'20x1'"})
    void aFaultyRowIsRefused(String row, String cause) {
        assertThatThrownBy(() -> totals("population,year,month,births\nA,2011,1,5\n" + row + "\nA,2011,3,5\n"))
                .hasMessageContainingAll("line 3", cause);
    }

    private Supplements totals(String text) {
        return SampleFiles.read(files.write("t.csv", text)).release().supplements();
    }
}
