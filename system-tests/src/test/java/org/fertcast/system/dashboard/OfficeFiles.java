package org.fertcast.system.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.system.harness.Workspace;

/**
 * Writes the simulated births and women of two regions as a statistical office's tables, in two layouts. The labels are
 * in an invented language, so that the importer cannot recognise the columns by itself.
 */
final class OfficeFiles {
    static final List<String> REGIONS = List.of("Nordby", "Östmark");
    static final String WOMEN = "Quib";
    static final String MEN = "Drax";

    private static final Release DATA = SimulatedData.release(REGIONS.size(), 30, 77);
    static final int LAST_YEAR = DATA.populations().get(0).lastYear();
    private static final int FIRST_YEAR = LAST_YEAR - 24;
    private static final int FIRST_AGE = 15;
    private static final int LAST_AGE = 49;

    private OfficeFiles() {}

    /** Writes the births with a column for each year, naming each region only in its first row. */
    static Path births(int lastYear) throws IOException {
        StringBuilder csv = new StringBuilder("Blorp ta zork\nWibble;Zork");
        IntStream.rangeClosed(FIRST_YEAR, lastYear)
                .forEach(year -> csv.append(';').append(year));
        for (int region = 0; region < REGIONS.size(); region++) {
            for (int age = FIRST_AGE; age <= LAST_AGE; age++) {
                csv.append('\n')
                        .append(age == FIRST_AGE ? REGIONS.get(region) : "")
                        .append(';')
                        .append(age);
                for (int year = FIRST_YEAR; year <= lastYear; year++) {
                    csv.append(';').append(births(region, year, age));
                }
            }
        }
        return write("blorp.csv", csv + "\n");
    }

    /** Writes the population of both sexes as a long table. */
    static Path women(int lastYear) throws IOException {
        StringBuilder csv = new StringBuilder("Yarn,Wibble,Snee,Zork,Flum\n");
        for (int year = FIRST_YEAR; year <= lastYear; year++) {
            for (int region = 0; region < REGIONS.size(); region++) {
                for (int age = FIRST_AGE; age <= LAST_AGE; age++) {
                    long women = women(region, year, age);
                    csv.append(year + "," + REGIONS.get(region) + "," + MEN + "," + age + "," + women * 11 / 10 + "\n");
                    csv.append(year + "," + REGIONS.get(region) + "," + WOMEN + "," + age + "," + women + "\n");
                }
            }
        }
        return write("flum.csv", csv.toString());
    }

    /**
     * Writes the monthly births of both regions together, for the last two years and then for 18 more months at the
     * level of the last year.
     */
    static Path monthlyBirths(String whole) throws IOException {
        StringBuilder csv = new StringBuilder("population,year,month,births\n");
        for (int i = 0; i < 24 + 18; i++) {
            YearMonth month = YearMonth.of(LAST_YEAR - 1, 1).plusMonths(i);
            int year = Math.min(LAST_YEAR, month.getYear());
            long all = IntStream.rangeClosed(FIRST_AGE, LAST_AGE)
                    .mapToLong(age -> births(0, year, age) + births(1, year, age))
                    .sum();
            csv.append(whole + "," + month.getYear() + "," + month.getMonthValue() + ","
                    + all * month.lengthOfMonth() / month.lengthOfYear() + "\n");
        }
        return write("months.csv", csv.toString());
    }

    /**
     * Writes a workbook in Excel 2003's XML. It has a cover sheet, a table by the father's age, and the last year's
     * rates of the two regions on the sheets "Table 2" and "Table 3".
     */
    static Path workbook() throws IOException {
        return write(
                "yearbook.xml",
                "<Workbook xmlns=\"urn:schemas-microsoft-com:office:spreadsheet\""
                        + " xmlns:ss=\"urn:schemas-microsoft-com:office:spreadsheet\">"
                        + sheet("Cover", "Yearbook of births")
                        + sheet("Table 1", rates("Fertility rates by age of father", 0))
                        + sheet("Table 2", rates("Fertility rates by age in " + REGIONS.get(0), 0))
                        + sheet("Table 3", rates("Fertility rates by age in " + REGIONS.get(1), 1))
                        + "</Workbook>");
    }

    private static String rates(String title, int region) {
        return IntStream.rangeClosed(FIRST_AGE, LAST_AGE)
                .mapToObj(age -> LAST_YEAR + ";" + age + ";"
                        + (double) births(region, LAST_YEAR, age) / women(region, LAST_YEAR, age))
                .collect(Collectors.joining("\n", title + "\nYear;Age;Rate\n", ""));
    }

    private static String sheet(String name, String lines) {
        String cell = "<Cell><Data ss:Type=\"String\">";
        return lines.lines()
                .map(line -> "<Row>" + cell + line.replace(";", "</Data></Cell>" + cell) + "</Data></Cell></Row>")
                .collect(Collectors.joining("", "<Worksheet ss:Name=\"" + name + "\"><Table>", "</Table></Worksheet>"));
    }

    /** Returns a region's TFR, computed from the counts that are written to the files. */
    static double tfr(int region, int year) {
        return IntStream.rangeClosed(FIRST_AGE, LAST_AGE)
                .mapToDouble(age -> (double) births(region, year, age) / women(region, year, age))
                .sum();
    }

    static Path write(String name, String text) throws IOException {
        return Files.writeString(Workspace.folder("journey-" + name).resolve(name), text);
    }

    private static long births(int region, int year, int age) {
        Schedule schedule = DATA.populations().get(region).schedule(year);
        return Math.round(schedule.births()[age - schedule.ages().firstAge()]);
    }

    private static long women(int region, int year, int age) {
        Schedule schedule = DATA.populations().get(region).schedule(year);
        return Math.round(schedule.exposure()[age - schedule.ages().firstAge()]);
    }
}
