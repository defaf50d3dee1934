package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.update.KnownPlaces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each place is written as its cells and its size. A place of size n has 1,600 n births and 35,000 n women. */
class PlacesReadingTest {
    private static final int[] BIRTHS = {20, 180, 500, 560, 270, 65, 5};

    private final SampleFiles files;
    private final List<Notice> notices = new ArrayList<>();

    PlacesReadingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @Test
    void twoTownsOfOneNameAreToldApartByTheirProvinces() {
        Reading down = SampleFiles.read(
                both("province,municipality", "North,Newport=1", "North,Ashford=2", "South,Newport=3"));
        Reading up = SampleFiles.read(
                both("municipality,province", "Newport,South=3", "Newport,North=1", "Ashford,North=2"));

        assertThat(sizes(down)).isEqualTo(Map.of("Newport (North)", 1, "Ashford", 2, "Newport (South)", 3));
        assertThat(sizes(up)).isEqualTo(sizes(down));
    }

    @Test
    void theHeadersSayWhichColumnHasThePlacesWhereTheirNumbersDoNot() {
        assertThat(sizes(SampleFiles.read(both("province,town", "North,Newport=1", "South,Newport=2"))))
                .isEqualTo(Map.of("Newport (North)", 1, "Newport (South)", 2));
        assertThat(sizes(SampleFiles.read(
                        both("city,district", "Bern,Centre=1", "Bern,Bank=2", "Basel,Centre=3", "Basel,Port=4"))))
                .isEqualTo(Map.of("Centre", 1, "Bank", 2, "Centre (Basel)", 3, "Port", 4));
        assertThat(sizes(SampleFiles.read(both("Kod,Nazwa", "0201,Lesna=1", "0218,Sroda=2", "3025,Sroda=3"))))
                .isEqualTo(Map.of("Lesna", 1, "Sroda", 2, "Sroda (3025)", 3));
    }

    @Test
    void aProvincesRowsOfTotalsAreTheProvince() {
        Reading reading = SampleFiles.read(both(
                "province,municipality",
                "Total,Total=6",
                "North,Total=3",
                "North,Ashford=1",
                "North,Bray=2",
                "South,Total=3",
                "South,Cork=3"));

        assertThat(sizes(reading))
                .isEqualTo(Map.of("Total", 6, "North", 3, "Ashford", 1, "Bray", 2, "South", 3, "Cork", 3));
    }

    @Test
    void aProvincesTotalsStayApartFromTheTownOfItsName() {
        Reading reading = SampleFiles.read(both(
                "province,municipality",
                "Leon,Total=3",
                "Leon,Leon=1",
                "Leon,Bray=2",
                "South,Total=9",
                "South,Cork=4",
                "South,Ely=5"));

        assertThat(sizes(reading))
                .isEqualTo(Map.of("Total (Leon)", 3, "Leon", 1, "Bray", 2, "South", 9, "Cork", 4, "Ely", 5));
    }

    @Test
    void namesakesFindTheirOwnWomenInWhicheverOrderTheFilesListThem() {
        String header = "province,municipality";
        Reading reading = SampleFiles.read(
                table("births", header, "North,Newport=1", "North,Ashford=2", "South,Newport=3", "South,Cork=4"),
                table("women", header, "South,Cork=4", "South,Newport=3", "North,Ashford=2", "North,Newport=1"));

        assertThat(sizes(reading)).isEqualTo(Map.of("Newport", 1, "Ashford", 2, "Newport (South)", 3, "Cork", 4));
    }

    @Test
    void namesakesInTwoFilesStayTwo() {
        Reading reading = SampleFiles.read(
                table("births,women", "code,municipality", "1515,Heroy=1", "1516,Ulstein=2"),
                files.write("more.csv", text("births,women", "code,municipality", "1818,Heroy=3", "1820,Alsta=4")));

        assertThat(sizes(reading).values()).containsExactlyInAnyOrder(1, 2, 3, 4);
    }

    @Test
    void aCodeInAColumnOfItsOwnFindsWomenThatHaveOnlyTheCodeWithoutItsZeros() {
        Reading reading = SampleFiles.read(
                table("births", "municipality code,municipality", "005,Alajarvi=1", "020,Akaa=2"),
                table("women", "municipality", "20=2", "5=1"));

        assertThat(sizes(reading)).isEqualTo(Map.of("Alajarvi", 1, "Akaa", 2));
        assertThat(reading.notes()).anyMatch(note -> note.contains("'5' is 'Alajarvi'"));
    }

    @Test
    void monthsFindTheirPlaceButNotATownOfTheirCountysName() {
        Reading reading = SampleFiles.read(
                both("region", "0114 Norrby=1", "Ostby kommun=2", "Uppsala=3"),
                months("Norrby=1", "Ostby=2", "Uppsala county=9"));
        DerivedPopulations.complete(reading.release(), notices::add);

        assertThat(reading.release().supplements().totals())
                .containsOnlyKeys("0114 Norrby", "Ostby kommun", "Uppsala county");
        assertThat(notices).containsExactly(DataNotice.TOTALS_UNMATCHED.with("Uppsala county", "Uppsala"));
    }

    @Test
    void laterMonthsWomenAndRegionsFindTheDatasetsPlaces() {
        KnownPlaces known = known(SampleFiles.read(both("region", "0114 Norrby=1", "005=2")));
        Reading months = SampleFiles.read(months("Norrby=1", "5=2", "Elsewhere=1"));
        Map<String, Surface> women = Readers.allWomen(SampleFiles.sources(table("women", "region", "114=1", "5=2")));

        assertThat(months.withCodes(known.add(months.release(), months.places()))
                        .release()
                        .supplements()
                        .totals())
                .containsOnlyKeys("0114 Norrby", "005", "Elsewhere");
        assertThat(known.women(women))
                .containsEntry("0114 Norrby", women.get("114"))
                .containsEntry("005", women.get("5"));
        assertThat(known.hierarchy(new Hierarchy(Map.of("Norrby", "Norrby county", "5", "Norrby county")))
                        .parents())
                .isEqualTo(Map.of("0114 Norrby", "Norrby county", "005", "Norrby county"));
        assertThat(notices).hasSize(3).allMatch(notice -> notice.is(DataNotice.PLACES_MATCHED));
    }

    @Test
    void aLaterTableKeepsThePlaceWhoseLabelChangedAndNotTheOneThatSharesALabel() {
        String header = "municipality code,municipality";
        KnownPlaces known = known(SampleFiles.read(both(header, "1515,Heroy=1", "0301,Oslo=2", "0104,Moss=3")));
        Reading upload = SampleFiles.read(both(header, "1818,Heroy=4", "0301,Christiania=2", "0104,Moss=3"));
        Reading renamed = upload.withCodes(known.add(upload.release(), upload.places()));

        assertThat(sizes(renamed)).isEqualTo(Map.of("Heroy (1818)", 4, "Oslo", 2, "Moss", 3));
        assertThat(notices).contains(DataNotice.NAMESAKE.with("Heroy", "Heroy (1818)"));

        KnownPlaces next = new KnownPlaces(renamed.release(), known.all(), notices::add);
        assertThat(next.add(upload.release(), upload.places()))
                .isEqualTo(Map.of("Heroy", "Heroy (1818)", "Christiania", "Oslo"));
    }

    @Test
    void aCountysTableDoesNotReplaceTheTownOfItsName() {
        KnownPlaces known = known(SampleFiles.read(both("region", "Uppsala=3", "Kalmar=1")));
        Reading upload = SampleFiles.read(both("region", "Uppsala county=9", "Kalmar municipality=1"));

        assertThat(known.add(upload.release(), upload.places())).isEqualTo(Map.of("Kalmar municipality", "Kalmar"));
    }

    @Test
    void aTownsRatesDoNotReplaceThoseOfTheCountryOfItsName() {
        KnownPlaces known = known(rates("country", "Northam", 2021, 1));

        assertThat(add(known, rates("country", "Northam City", 2021, 0.8))).isEmpty();
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Habo county,2021,1,false", "Habo county,2022,1,true", "Håbo,2021,1.2,true", "Håbo,2022,1.2,false"})
    void ratesUnderAnotherLabelAreTakenWithAWarningIfTheGroundsAreWeak(
            String label, int year, double factor, boolean warned) {
        KnownPlaces known = known(rates("region", "Habo", 2021, 1));

        assertThat(add(known, rates("region", label, year, factor))).isEqualTo(Map.of(label, "Habo"));
        assertThat(notices.stream().anyMatch(notice -> notice.is(DataNotice.PLACES_ASSUMED)))
                .isEqualTo(warned);
    }

    @Test
    void aPlaceWithANewCodeKeepsItsHistoryIfTheUploadRepeatsIt() {
        String header = "municipality code,municipality";
        KnownPlaces known = known(SampleFiles.read(both(header, "3001,Halden=1", "0301,Oslo=2")));

        assertThat(add(known, SampleFiles.read(both(header, "3101,Halden=1", "0301,Oslo=2"))))
                .isEmpty();
        assertThat(known.all()).extracting(Place::code).containsExactly("3101", "0301");
    }

    @Test
    void aBareNameThatTwoPlacesHaveIsWarnedOf() {
        String[] towns = {"North,Newport=1", "North,Ashford=2", "South,Newport=3", "South,Cork=4"};
        Reading reading = SampleFiles.read(
                table("births", "province,municipality", towns),
                table("women", "municipality", "Newport=3", "Ashford=2", "Cork=4"));
        add(known(SampleFiles.read(both("province,municipality", towns))), SampleFiles.read(months("Newport=3")));

        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("If it means 'Newport (South)'"));
        assertThat(notices)
                .containsExactly(DataNotice.PLACES_ASSUMED.with("'Newport' is 'Newport' and not 'Newport (South)'"));
    }

    @Test
    void aCountysWomenBesideATownsBirthsAreWarnedOf() {
        Reading reading = SampleFiles.read(
                table("births", "region", "Uppsala=3", "Kalmar=1"),
                table("women", "region", "Uppsala county=5", "Kalmar municipality=1"));

        assertThat(reading.warnings())
                .filteredOn(warning -> warning.contains("for its births"))
                .singleElement()
                .asString()
                .contains("'Uppsala county'");
    }

    private static Map<String, String> add(KnownPlaces known, Reading upload) {
        return known.add(upload.release(), upload.places());
    }

    private Reading rates(String header, String place, int year, double factor) {
        StringBuilder text = new StringBuilder(header + ",year,age,rate\n");
        for (int g = 0; g < BIRTHS.length; g++) {
            text.append("%s,%d,%d-%d,%s\n".formatted(place, year, 15 + 5 * g, 19 + 5 * g, factor * BIRTHS[g] / 5));
        }
        return SampleFiles.read(files.write("rates.csv", text.toString()));
    }

    private KnownPlaces known(Reading dataset) {
        return new KnownPlaces(dataset.release(), dataset.places(), notices::add);
    }

    /** Returns each population's size by its births, having checked that its women are those of the same size. */
    private static Map<String, Integer> sizes(Reading reading) {
        assertThat(reading.release().populations())
                .allMatch(place -> Math.abs(place.schedule(2021).tfr() - 1.6) < 1e-9);
        return reading.release().populations().stream()
                .collect(Collectors.toMap(
                        Population::code, place -> (int) place.schedule(2021).totalBirths() / 1600));
    }

    private Path both(String header, String... places) {
        return table("births,women", header, places);
    }

    private Path table(String contents, String header, String... places) {
        return files.write(contents.replace(',', '-') + ".csv", text(contents, header, places));
    }

    private static String text(String contents, String header, String... places) {
        StringBuilder text = new StringBuilder(header + ",year,age," + contents + "\n");
        for (String place : places) {
            String[] sides = place.split("=", -1);
            int size = Integer.parseInt(sides[1]);
            for (int g = 0; g < BIRTHS.length; g++) {
                String values =
                        contents.replace("births", "" + size * BIRTHS[g]).replace("women", "" + size * 5000);
                text.append("%s,2021,%d-%d,%s\n".formatted(sides[0], 15 + 5 * g, 19 + 5 * g, values));
            }
        }
        return text.toString();
    }

    private Path months(String... places) {
        StringBuilder text = new StringBuilder("region,year,month,births\n");
        for (String place : places) {
            String[] sides = place.split("=", -1);
            for (int month = 1; month <= 6; month++) {
                text.append("%s,2022,%d,%d\n".formatted(sides[0], month, Integer.parseInt(sides[1]) * 130 + month));
            }
        }
        return files.write("months.csv", text.toString());
    }
}
