package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that places and repeated counts are not taken for the months or the breakdowns that they resemble. */
class LookalikesTest {
    private static final int[] BIRTHS = {60, 400, 900, 950, 450, 90, 5};

    private final SampleFiles files;

    LookalikesTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "Education district,Northam,Southam,Westam",
        "Rural municipality,Northam,Southam,Westam",
        "Aire urbaine,Northam,Southam,Westam",
        "Город,Тверь,Ржев,Кимры",
        "Единица,город Тверь,город Ржев,город Кимры",
        "country,CZE,LIE,AUT",
        "county,Mayo,Augusta,Clare"
    })
    void placesStayApart(String header, String first, String second, String third) {
        String text = header + ",year,births\n"
                + "%1$s,2020,900\n%1$s,2021,910\n%2$s,2020,500\n%2$s,2021,520\n%3$s,2020,70\n%3$s,2021,80\n"
                        .formatted(first, second, third);

        assertThat(populations(SampleFiles.read(files.write("t.csv", text))))
                .containsExactlyInAnyOrder(first, second, third);
    }

    @Test
    void theMothersRegionsOfCitizenshipAreAddedUp() {
        String text = "Region of citizenship,year,births\nEurope,2020,900\nAsia,2020,500\nAfrica,2020,70\n";

        assertThat(populations(SampleFiles.read(files.write("t.csv", text)))).containsExactly("t");
    }

    @Test
    void trueMonthsAreReadWhateverYearTheirTitleEndsIn() {
        assertThat(SampleFiles.read(months("Live births, year ended December 2021", 3100, 2790))
                        .release()
                        .supplements()
                        .totalsOf("A")
                        .monthlyBirths(2021))
                .startsWith(3100, 2790, 3100);
    }

    @ParameterizedTest
    @CsvSource({
        "Live births in the year ended in each month,36500,36420,over twelve months",
        "Live births (2020=100),102,93,an index",
        "Live births by month of conception,3100,2790,by conception"
    })
    void otherMonthlyValuesAreNotBirths(String title, int usual, int february, String cause) {
        assertThatThrownBy(() -> SampleFiles.read(months(title, usual, february)))
                .hasMessageContaining(cause);
    }

    private Path months(String title, int usual, int february) {
        return files.write(
                "t.csv",
                IntStream.rangeClosed(1, 12)
                        .mapToObj(month -> "A,2021," + month + "," + (month == 2 ? february : usual) + "\n")
                        .collect(Collectors.joining("", '"' + title + "\"\ncountry,year,month,births\n", "")));
    }

    @Test
    void twelveNumberedZonesAreNotMonths() {
        String text = """
                Live births by zone
                Year,1,2,3,4,5,6,7,8,9,10,11,12
                2020,50,400,600,300,180,390,380,170,700,450,990,420
                2021,55,410,590,310,170,380,395,160,720,440,980,430
                """;

        assertThat(populations(SampleFiles.read(files.write("t.csv", text)))).hasSize(12);
    }

    @Test
    void numberedDistrictsWithEverOlderMothersAreNotBirthOrders() {
        String text = "Einheit,year,age,births\n"
                + rows("Kreis 1", 3, -1)
                + rows("Kreis 2", 2, 0)
                + rows("Kreis 3", 1, 1)
                + rows("Kreis 4", 0.5, 0);

        assertThat(withWomen(text, List.of("Kreis 1", "Kreis 2", "Kreis 3", "Kreis 4"))
                        .release()
                        .populations())
                .hasSize(4);
    }

    @Test
    void parishesAreNotAddedUpToTheirRegions() {
        String text = """
                region,Freguesia,year,births
                North,Alva,2020,900
                North,Bela,2020,500
                South,Cova,2020,70
                South,Dona,2020,210
                """;
        Path file = files.write("t.csv", text);

        assertThatThrownBy(() -> SampleFiles.read(file)).hasMessageContaining("--population-column Freguesia");
        assertThat(populations(SampleFiles.read(file, "population-column", "Freguesia")))
                .containsExactlyInAnyOrder("Alva", "Bela", "Cova", "Dona");
    }

    @Test
    void twoCountsOfTheSameBirthsAreNotAddedUp() {
        String text = "region,Basis,year,age,births\n"
                + rows("North,de jure", 3, 0)
                + rows("North,de facto", 3.06, 0)
                + rows("South,de jure", 2, 0)
                + rows("South,de facto", 2.04, 0);

        assertThatThrownBy(() -> withWomen(text, List.of("North", "South")))
                .hasMessageContainingAll("no total", "--select");
    }

    /** Returns a year's births by age, tilted to older mothers if {@code tilt} is positive. */
    private static String rows(String labels, double size, int tilt) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < BIRTHS.length; i++) {
            long births = Math.round(size * BIRTHS[i] * Math.pow(1.2, tilt * (i - 3)));
            rows.append(labels + ",2020," + (15 + 5 * i) + "-" + (19 + 5 * i) + "," + births + "\n");
        }
        return rows.toString();
    }

    private Reading withWomen(String births, List<String> places) {
        StringBuilder women = new StringBuilder("population,year,age,women\n");
        for (String place : places) {
            for (int age = 15; age < 50; age += 5) {
                women.append(place + ",2020," + age + "-" + (age + 4) + ",20000\n");
            }
        }
        return SampleFiles.read(files.write("births.csv", births), files.write("women.csv", women.toString()));
    }

    private static Set<String> populations(Reading reading) {
        return reading.release().supplements().totals().keySet();
    }
}
