package org.fertcast.system.released;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.region.SimulatedNation;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Workspace;

/**
 * The files of one release of a simulated nation. Its first two places make up the region {@link #NORTH}, which is a
 * part of the nation. The other places belong to the nation directly.
 *
 * @param births births and women by place, year and age
 * @param monthly the nation's births by month
 * @param regions the hierarchy
 * @param women the future women of the nation and of its last place
 */
record RegionFiles(Path births, Path monthly, Path regions, Path women) {
    static final String NATION = SimulatedNation.WHOLE;
    static final String NORTH = NATION + "-NORTH";
    static final String NORTHERN_PLACE = NATION + "-0001";

    private static final Range YEARS = new Range(1998, 2035);
    private static final Range AGES = new Range(15, 49);

    /** Writes the files with rates by age up to the last year, and monthly births up to the last month. */
    static RegionFiles write(int placeCount, int lastYear, YearMonth lastMonth) throws IOException {
        List<Population> places = SimulatedNation.of(placeCount, YEARS, 64).places();
        Path folder = Workspace.numberedFolder("data/regions-" + placeCount + "-" + lastYear + "-" + lastMonth);
        return new RegionFiles(
                Files.writeString(folder.resolve("births.csv"), births(places, lastYear)),
                Files.writeString(folder.resolve("monthly.csv"), monthly(places, lastMonth)),
                Files.writeString(folder.resolve("regions.csv"), regions(places)),
                Files.writeString(folder.resolve("women.csv"), women(places, lastYear + 1)));
    }

    /** Uploads the files as a new release, with or without the future women, and returns the release's id. */
    String submit(Api api, String dataset, boolean withWomen) throws IOException {
        String boundary = UUID.randomUUID().toString();
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        String form = part + "\"dataset\"\r\n\r\n" + dataset + "\r\n"
                + part + field("file", births)
                + part + field("file", monthly)
                + part + field("regions", regions)
                + (withWomen ? part + field("women", women) : "")
                + "--" + boundary + "--\r\n";
        return api.with("Content-Type", "multipart/form-data; boundary=" + boundary)
                .send("POST", "/api/releases", form.getBytes(StandardCharsets.UTF_8))
                .expect(202)
                .json()
                .get("id")
                .asText();
    }

    private static String field(String name, Path file) throws IOException {
        return "\"" + name + "\"; filename=\"" + file.getFileName() + "\"\r\n\r\n" + Files.readString(file) + "\r\n";
    }

    private static String births(List<Population> places, int lastYear) {
        StringBuilder csv = new StringBuilder("population,year,age,births,women\n");
        for (Population place : places) {
            for (int year = YEARS.first(); year <= lastYear; year++) {
                double[] births = place.schedule(year).births();
                for (int age = AGES.first(); age <= AGES.last(); age++) {
                    long born = Math.round(births[age - AGES.first()]);
                    csv.append(row(place.code(), year, age, born, womenOf(List.of(place), year, age)));
                }
            }
        }
        return csv.toString();
    }

    /** Spreads each year's births over its months in proportion to their days. */
    private static String monthly(List<Population> places, YearMonth last) {
        StringBuilder csv = new StringBuilder("population,year,month,births\n");
        for (YearMonth month = YearMonth.of(2014, 1); !month.isAfter(last); month = month.plusMonths(1)) {
            int year = month.getYear();
            double births = places.stream()
                    .flatMapToDouble(place -> Arrays.stream(place.schedule(year).births()))
                    .sum();
            long share = Math.round(births * month.lengthOfMonth() / month.lengthOfYear());
            csv.append(row(NATION, year, month.getMonthValue(), share));
        }
        return csv.toString();
    }

    private static String regions(List<Population> places) {
        StringBuilder csv = new StringBuilder("population,parent\n").append(row(NORTH, NATION));
        for (int i = 0; i < places.size(); i++) {
            csv.append(row(places.get(i).code(), i < 2 ? NORTH : NATION));
        }
        return csv.toString();
    }

    private static String women(List<Population> places, int firstYear) {
        Population last = places.get(places.size() - 1);
        StringBuilder csv = new StringBuilder("population,year,age,women\n");
        for (int year = firstYear; year <= YEARS.last(); year++) {
            for (int age = AGES.first(); age <= AGES.last(); age++) {
                csv.append(row(NATION, year, age, womenOf(places, year, age)));
                csv.append(row(last.code(), year, age, womenOf(List.of(last), year, age)));
            }
        }
        return csv.toString();
    }

    private static long womenOf(List<Population> places, int year, int age) {
        return places.stream()
                .mapToLong(place -> Math.round(place.schedule(year).exposure()[age - AGES.first()]))
                .sum();
    }

    private static String row(Object... cells) {
        return String.join(",", Arrays.stream(cells).map(String::valueOf).toList()) + "\n";
    }
}
