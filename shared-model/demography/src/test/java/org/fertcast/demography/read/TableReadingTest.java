package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.read.SampleFiles.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReadingTest {
    private static final double[] RATES = {0.0105, 0.06, 0.12, 0.1, 0.05, 0.01, 0.001};
    private static final String WIDE = """
            Year,15-19,20-24,25-29,30-34,35-39,40-44,45-49
            2000,10.5,60,120,100,50,10,1
            2001,10.5,60,120,100,50,10,1
            """;
    private static final String LONG = """
            year,age,rate
            2000,15-19,10.5
            2000,20-24,60
            2000,25-29,120
            2000,30-34,100
            2000,35-39,50
            2000,40-44,10
            2000,45-49,1
            """;

    private final SampleFiles files;

    TableReadingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    static Stream<String> sameTable() {
        return Stream.of(
                WIDE,
                LONG,
                LONG.toUpperCase(Locale.ROOT).replace("\n", "\r\n\r\n"),
                LONG.replace("\n", "\r"),
                "Fertility by year and age\nsep=;\n;;\n"
                        + LONG.replace(',', ';').replace('.', ',')
                        + "2000;Total;49,3\n;;\n1) Provisional\nSource: table 12 of 2021",
                LONG.replace("year,age,rate", "gads,vecums,koeficients"),
                LONG.replace("year,age,rate", "Jahr,Alter,Wert")
                        .replace("\n2000,", "\n,")
                        .replaceFirst("\n,", "\n2000,"),
                LONG.replaceAll("-\\d\\d", ""),
                LONG.replaceAll("2000,(\\d)(\\d)-\\d\\d", "2.000000e+03,$1.$2E+01"),
                LONG.replaceAll("-\\d\\d", ",5").replace("age", "age,width"),
                LONG.replace("15-19", "under 20").replace("45-49", "45 and over"),
                LONG.replaceAll("(\\d\\d)-(\\d\\d)", "Y$1-$2")
                        .replace("120", "120 p")
                        .replace("2000", "2000.0"),
                LONG.replace(',', ' ').replace("\n2000", "\n\"7\" 2000"),
                WIDE.replace("Year", "")
                        .replaceAll("(\\d\\d)-(\\d\\d)", "X$1.$2")
                        .replace(',', ' '),
                WIDE.replace(",", " | ").replace("2000", "2000*"),
                WIDE.replace("45-49", "45-49,15-49,TFR").replace(",1\n", ",1,49.3,1.76\n"),
                """
                Births per 10,000 women
                Age;Year;
                ;2001;2000
                Total;493;493
                15 bis unter 20;105;105
                20 bis unter 25;600;600
                25 bis unter 30;1 200;1 200
                30 bis unter 35;1.000;1.000
                35 bis unter 40;500;500
                40 bis unter 45;100;100
                45 bis unter 50;10;10
                Mean age;28,1;28,1
                """);
    }

    @ParameterizedTest
    @MethodSource("sameTable")
    void everyFormOfATableGivesTheSameRates(String text) {
        assertRates(read(files.write("t.csv", text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsAreDetected(String encoding) {
        String text = WIDE.replace("Year", "Région,Année").replace("\n2", "\nRhône,2");
        Reading reading = read(files.write("t.csv", text.getBytes(Charset.forName(encoding))));
        assertRates(reading);
        assertThat(reading.release().codes()).containsExactly("Rhône");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2000,20-24,60|2000,20-24,-60|line 3, t 2000, age 20-24: -60 is negative",
                "2000,20-24,60|2000,20-24,6O|line 3, t 2000, age 20-24: '6O' is not a number",
                "2000,20-24,60|2000,20-24,60,5|line 3: the line has 4 fields",
                "2000,20-24,60|2000,twenty,60|line 3: 'twenty' is not an age",
                "2000,20-24,60|2000-2004,20-24,60|line 3: '2000-2004' is not a single calendar year",
                "2000,20-24,60|2000,15-19,60|line 3, t 2000, age 15-19: a duplicate, given as 10.5 and as 60",
                "2000,20-24,60|2000,18-22,60|overlap",
                "2000,45-49,1|2000,45-49|line 8: the line has 2 of 3 fields",
                "120|1020|--unit",
                "10.5|10.500|--decimal"
            })
    void whatCannotBeTrustedIsRefusedWithItsCause(String from, String to, String message) {
        String text = LONG.replace(from, to);
        Path file =
                files.write("t.csv", message.equals("--decimal") ? text.replaceAll(",(\\d+)\n", ",$1.000\n") : text);
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        Path high = files.write(
                "high.csv",
                LONG.replace("120", "320")
                        .replace("100", "300")
                        .replace(",60", ",360")
                        .replace(",50", ",250"));
        assertThatThrownBy(() -> read(high)).hasMessageContaining("both per 1,000 and per 10,000");
        assertThat(only(read(high, "unit", "10000")).schedule(2000).tfr()).isCloseTo(0.62575, within(1e-9));
        Path plain = files.write("t.csv", LONG);
        assertThat(read(plain).warnings()).anyMatch(warning -> warning.contains("--age-definition"));
        assertThat(only(read(plain, "age-definition", "reached")).definition()).isEqualTo(AgeDefinition.REACHED);
        assertThat(only(read(plain, "name", "Upper Town")).code()).isEqualTo("Upper Town");
        Path twice = files.write(
                "twice.csv",
                LONG.replace("year", "kind,year")
                        .replace("\n2", "\nlow,2")
                        .replace("low,2000,25", "high,2000,20-24,70\nlow,2000,25"));
        assertThatThrownBy(() -> read(twice)).hasMessageContainingAll("'kind'", "--select kind=low", "1.76");
        assertRates(read(twice, "select", "Kind=LOW"));
        assertRates(read(twice, "duplicates", "first"));
        assertThat(read(twice, "population-column", "kind").release().codes()).containsExactly("high", "low");
        Path columns =
                files.write("two.csv", LONG.replace("rate", "rate,high rate").replaceAll("(\\d)\n", "$1,99\n"));
        assertThatThrownBy(() -> read(columns)).hasMessageContaining("--value-column");
        assertRates(read(columns, "value-column", "rate"));
        Path dash = files.write("dash.csv", WIDE.replace(",1\n2001", ",-\n2001"));
        assertThat(only(read(dash)).rates().get(2000, 6)).isNaN();
        assertThat(only(read(dash, "missing", "zero")).rates().get(2000, 6)).isZero();
    }

    @Test
    void birthsInGroupsMeetWomenOfEverySingleAge() {
        String women = "age,2000,2001\n"
                + IntStream.range(0, 100).mapToObj(age -> age + ",200,200\n").collect(Collectors.joining());
        Reading reading = read(files.write("town_births.csv", WIDE), files.write("town_women.csv", women));
        assertRates(reading);
        assertThat(only(reading).code()).isEqualTo("town");
    }

    @Test
    void theReportHasEveryKindOfFault() {
        String text = LONG.replaceAll("(,\\d+(\\.5)?)\n", "$1$1,1000\n").replace("rate", "rate,births,women");
        Path file = files.write(
                "t.csv",
                text.replace("60,60", "60,75").replace("50,50", "-50,50").replace("10,10,", "700,700,")
                        + "2000,25-29,120,,\n");
        Report report =
                Readers.check(SampleFiles.sources(file), ReadOptions.NONE).report();
        assertThat(report.hasErrors()).isTrue();
        assertThat(report.counts())
                .containsKeys(
                        Finding.Kind.NEGATIVE,
                        Finding.Kind.DUPLICATE,
                        Finding.Kind.DISAGREEMENT,
                        Finding.Kind.IMPLAUSIBLE,
                        Finding.Kind.GAP);
    }

    @Test
    void anEndAgeThatOnlySomeYearsHaveIsLeftOutAndSaidSo() {
        String text = WIDE.replace("45-49", "45-49,50-54").replace(",1\n", ",1,\n")
                + "2002,10.5,60,120,100,50,10,1,\n2003,10.5,60,120,100,50,10,1,0.1\n";
        Reading reading = read(files.write("t.csv", text));
        assertRates(reading);
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("outside 15-49"));
    }

    @Test
    void anOpenGroupAtFortyReachesFortyNineWithTheSameTfr() {
        Population population = only(
                read(files.write("t.csv", WIDE.replace("40-44,45-49", "40+").replace(",10,1\n", ",11\n"))));

        assertThat(population.rates().ages().span(5)).isEqualTo(new Range(40, 49));
        assertThat(population.schedule(2000).tfr()).isCloseTo(1.7575, within(1e-9));
        assertThat(SingleAges.of(population).rates().atAge(2000, 46))
                .isPositive()
                .isLessThan(0.005);
    }

    @Test
    void noBirthsToNoWomenIsZeroIfMissingIs() {
        Path file = files.write(
                "t.csv",
                KnownTable.fill("year,age,births,women\n2020,@a-@b,@n,@w\n2021,@a-@b,@n,@w")
                        .replace("2021,45-49,20,20000", "2021,45-49,0,0"));

        assertThat(only(read(file)).lastYear()).isEqualTo(2020);
        assertThat(only(read(file, "missing", "zero")).lastYear()).isEqualTo(2021);
        assertThat(read(file, "missing", "zero").warnings()).noneMatch(warning -> warning.contains("--missing"));
    }

    @Test
    void aDipThatFewWomenExplainIsNotFlagged() {
        String text = KnownTable.fill("year,age,births,women\n2021,@s,5,100").replace("2021,30,5,", "2021,30,0,");

        assertThat(read(files.write("t.csv", text)).report().counts()).doesNotContainKey(Finding.Kind.IMPLAUSIBLE);
        assertThat(read(files.write("t.csv", text.replace(",100\n", ",10000\n").replace(",5,", ",500,")))
                        .report()
                        .counts())
                .containsKey(Finding.Kind.IMPLAUSIBLE);
    }

    @Test
    void aWorkbookWithTwoTablesNeedsASheet() throws IOException {
        Path file = files.write("t.xlsx", workbook(Map.of("About", "Read me", "North", WIDE, "South", LONG)));
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("'North', 'South'", "--sheet");
        assertRates(read(file, "sheet", "south"));
        assertRates(read(file, "sheet", "2"));
        assertThat(read(file, "sheet", "all").release().codes()).containsExactly("North", "South");
        String women = WIDE.replaceAll("(?m)^(200\\d).*", "$1" + ",1000".repeat(7));
        assertRates(read(files.write("c.xlsx", workbook(Map.of("Births", WIDE, "Women", women)))));
    }

    @Test
    void aGzipIsUnpacked() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(SampleFiles.utf8(WIDE));
        }
        assertRates(read(files.write("t.csv.gz", bytes.toByteArray())));
    }

    static byte[] workbook(Map<String, String> sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", null)) {
            new TreeMap<>(sheets).forEach((name, text) -> {
                Worksheet sheet = book.newWorksheet(name);
                List<String> lines = text.lines().toList();
                for (int r = 0; r < lines.size(); r++) {
                    String[] cells = lines.get(r).split(",", -1);
                    for (int c = 0; c < cells.length; c++) {
                        if (cells[c].matches("[\\d.]+")) {
                            sheet.value(r + 2, c + 1, Double.parseDouble(cells[c]));
                        } else {
                            sheet.value(r + 2, c + 1, cells[c]);
                        }
                    }
                }
            });
        }
        return bytes.toByteArray();
    }

    private static Population only(Reading reading) {
        assertThat(reading.release().populations()).hasSize(1);
        return reading.release().populations().get(0);
    }

    private static void assertRates(Reading reading) {
        assertThat(only(reading).rates().ages()).isEqualTo(AgeGroups.even(15, 5, 7));
        assertThat(only(reading).rates().row(2000)).containsExactly(RATES);
    }
}
