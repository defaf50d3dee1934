package org.fertcast.system.combinations;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the files of a simulated country. Land holds West and Plain, and West holds Coast and Hills. */
final class CountryFiles {
    static final int LAST_YEAR = 2023;
    static final List<String> TOWNS = List.of("Coast", "Hills", "Plain");

    private static final int FIRST_YEAR = 2014;
    private static final Map<String, List<String>> WHOLES = Map.of("Land", TOWNS, "West", List.of("Coast", "Hills"));

    /** The yearly births per woman in each five-year age group from 15. */
    private static final double[] RATES = {0.006, 0.04, 0.1, 0.12, 0.06, 0.013, 0.001};

    private final Path folder;

    CountryFiles(Path folder) {
        this.folder = folder;
    }

    String data() {
        StringBuilder csv = new StringBuilder("population,year,age,births,women\n");
        for (String town : TOWNS) {
            for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
                for (int group = 0; group < RATES.length; group++) {
                    csv.append(cell(town, year, group) + births(town, year, group) + "," + women(town, year, group)
                            + "\n");
                }
            }
        }
        return write("data.csv", csv.toString());
    }

    String regions() {
        return write("regions.csv", "population,parent\nWest,Land\nPlain,Land\nCoast,West\nHills,West\n");
    }

    /** Returns a CSV table of the places' births by month, up to {@code monthsAfter} months after the last year. */
    String monthlyBirths(List<String> places, int monthsAfter) {
        StringBuilder csv = new StringBuilder("population,year,month,births\n");
        for (String place : places) {
            for (int step = -48; step < monthsAfter; step++) {
                YearMonth month = YearMonth.of(LAST_YEAR + 1, 1).plusMonths(step);
                long inYear = towns(place)
                        .flatMapToLong(town -> IntStream.range(0, RATES.length)
                                .mapToLong(group -> births(town, month.getYear(), group)))
                        .sum();
                csv.append(place + "," + month.getYear() + "," + month.getMonthValue() + ","
                        + inYear * month.lengthOfMonth() / month.lengthOfYear() + "\n");
            }
        }
        return write("months.csv", csv.toString());
    }

    /**
     * Returns a CSV table of the places' future numbers of women, set a tenth below those of the simulation continued
     * into those years.
     */
    String givenWomen(List<String> places, int years) {
        StringBuilder csv = new StringBuilder("population,year,age,women\n");
        for (String place : places) {
            for (int year = LAST_YEAR + 1; year <= LAST_YEAR + years; year++) {
                for (int group = 0; group < RATES.length; group++) {
                    long women = 0;
                    for (String town : towns(place).toList()) {
                        women += women(town, year, group) * 9 / 10;
                    }
                    csv.append(cell(place, year, group) + women + "\n");
                }
            }
        }
        return write("women.csv", csv.toString());
    }

    String write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<String> towns(String place) {
        return WHOLES.getOrDefault(place, List.of(place)).stream();
    }

    private static long women(String town, int year, int group) {
        int number = TOWNS.indexOf(town);
        return Math.round((12_000 + 5_000 * number) * (1 + 0.1 * Math.sin((year - 5 * group) / 6.0 + number)));
    }

    private static long births(String town, int year, int group) {
        int number = TOWNS.indexOf(town);
        double mean = women(town, year, group) * RATES[group] * (0.95 + 0.05 * number + 0.02 * Math.sin(year));
        return Math.round(
                mean + Math.sqrt(mean) * new SplittableRandom(100L * year + 10L * number + group).nextGaussian());
    }

    private static String cell(String place, int year, int group) {
        return place + "," + year + "," + (15 + 5 * group) + "-" + (19 + 5 * group) + ",";
    }
}
