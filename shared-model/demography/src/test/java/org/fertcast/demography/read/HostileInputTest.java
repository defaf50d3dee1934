package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fertcast.demography.read.SampleFiles.read;
import static org.fertcast.demography.read.SampleFiles.utf8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.export.HfdFile;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that damaged or oversized input is either refused or read into data that meet the readers' guarantees. */
@Tag("slow")
class HostileInputTest {
    /** The number of fuzzing rounds. Raise it with -Dfertcast.fuzz.rounds for a long run. */
    private static final int ROUNDS = Integer.getInteger("fertcast.fuzz.rounds", 1500);

    private static final List<String> TOKENS = List.of(
            "\n",
            "\r",
            "\"",
            ",",
            ";",
            "\t",
            " ",
            ".",
            "-",
            "+",
            ":",
            "0",
            "9",
            "e9",
            "1e-320",
            "15-49",
            "55+",
            "10-64",
            "2200",
            "1600",
            "total",
            "age",
            "year",
            "cohort",
            "width",
            "births",
            "women",
            "\u0000",
            "é",
            "\\",
            "Y_GE50",
            "2020M1",
            "Jan-20",
            "I-III",
            "May",
            "Q4",
            "month",
            "sex",
            "13/1/2020",
            "1.Under 15");
    private static final String COUNTS = "population;year;age;width;births;women\n"
            + IntStream.range(0, 21)
                    .mapToObj(i -> "A;" + (2000 + i / 7) + ";" + (15 + i % 7 * 5) + ";5;" + (20 + i) + ",5;1.000\n")
                    .collect(Collectors.joining());
    private static final String WIDE = """
            Rates per 1000
            Year,<15,15-19,20-24,25-29,30-34,35-39,40+
            2000,1,10.5,60,120,100,50,10
            2001,1,10,:,120,100,50,10
            """;
    private static final String EUROSTAT = """
            age,agedef,geo\\TIME\t2000\t2001
            Y15-19,COMPLET,AT\t0.01\t0.02 b
            Y20-24,COMPLET,AT\t0.05\t0.06
            Y20,COMPLET,AT\t:\t0.04
            Y21,COMPLET,AT\t0.05\t:
            Y25,REACH,AT\t0.1\t0.1
            """;
    private static final String COHORTS = "Cohort Age ASFR\n1980 20 0.1\n1980 21 0.1\n1981 20 0.1\n1981 21 .\n";
    private static final String TRIANGLES =
            "Year Age Cohort ASFR\n2000 12- . 0\n2000 13 1987 0.1\n2000 13 1986 0.1\n2000 55+ . 0.1\n";

    private final SampleFiles files;

    HostileInputTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @Test
    void mutatedFilesNeverCrashTheReaders() throws IOException {
        String hfd = SampleFiles.hfd(HfdFile.ASFR_RR, SimulatedData.release(1, 2, 1));
        List<byte[]> texts = Stream.of(hfd, COUNTS, WIDE, EUROSTAT, COHORTS, TRIANGLES)
                .map(SampleFiles::utf8)
                .toList();
        byte[] zip = SampleFiles.zip(Map.of("a/asfrRR.txt", utf8(hfd)));
        Map<String, byte[]> parts = SampleFiles.unzip(TableReadingTest.workbook(Map.of("A", WIDE)));
        List<String> names = List.copyOf(parts.keySet());
        SplittableRandom random = new SplittableRandom(Long.getLong("fertcast.fuzz.seed", 1));
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] input = mutated(round % 20 == 0 ? zip : texts.get(random.nextInt(texts.size())), random);
            if (round % 20 == 1) {
                Map<String, byte[]> changed = new HashMap<>(parts);
                changed.compute(names.get(random.nextInt(names.size())), (name, part) -> mutated(part, random));
                input = SampleFiles.zip(changed);
            }
            accepted += isAccepted(input, ReadOptions.NONE) ? 1 : 0;
        }
        assertThat(accepted).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
    }

    @Test
    void mutatedOfficeFilesAndMappingsNeverCrashTheReaders() throws IOException {
        List<byte[]> seeds = new ArrayList<>(List.of(FormatsTest.xls(WIDE), utf8(TotalsReadingTest.STFF)));
        OfficeLayoutsTest.layouts()
                .map(layout -> KnownTable.fill(layout.get()[1].toString().split("(?m)^--- .*\n", -1)[1]))
                .filter(text -> text.length() < 2500)
                .forEach(text -> seeds.add(utf8(text)));
        Stream.concat(
                        MonthlyLayoutsTest.layouts().map(layout -> KnownMonths.fill(layout.get()[1].toString())),
                        BreakdownLayoutsTest.layouts().map(layout -> KnownTable.fill(layout.get()[1].toString())))
                .filter(text -> text.length() < 4000)
                .forEach(text -> seeds.add(utf8(text)));
        Path table = files.write("t.csv", WIDE);
        byte[] mapping = utf8(Readers.inspect(SampleFiles.sources(table), ReadOptions.NONE, List.of())
                .get(0)
                .mapping());
        SplittableRandom random = new SplittableRandom(Long.getLong("fertcast.fuzz.seed", 1));
        int accepted = 0;
        for (int round = 0; round < ROUNDS / 2; round++) {
            accepted += isAccepted(
                            mutated(seeds.get(round % 10 == 0 ? 0 : random.nextInt(seeds.size())), random),
                            ReadOptions.NONE)
                    ? 1
                    : 0;
            String json = new String(mutated(mapping, random), StandardCharsets.UTF_8);
            accepted += isAccepted(utf8(WIDE), new ReadOptions(Map.of("mapping", json))) ? 1 : 0;
        }
        assertThat(accepted).isBetween(ROUNDS / 20, ROUNDS * 9 / 10);
    }

    @Test
    void eachLimitIsEnforced() throws IOException {
        Path huge = files.write("huge.csv", "");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(Limits.BYTES.most() + 1);
        }
        assertRefused(huge, "500 MB");
        assertRefused(files.write("big.zip", declaring(Integer.MAX_VALUE)), "1 GB unpacked");
        assertRefused(files.write("liar.zip", declaring(10)), "larger than the zip says");
        assertRefused(
                files.write(
                        "many.zip",
                        SampleFiles.zip(IntStream.range(0, 10_001)
                                .boxed()
                                .collect(Collectors.toMap(i -> "f" + i, i -> new byte[0])))),
                "10,000 files");
        assertRefused(files.write("rows.csv", WIDE + "\n".repeat(10_000_000)), "10 million rows");
        assertRefused(files.write("line.csv", "1".repeat(100_001)), "100,000 characters");
        assertRefused(
                files.write(
                        "places.csv",
                        "code,year,age,rate\n"
                                + IntStream.range(0, 5001)
                                        .mapToObj(i -> "p" + i + ",2000,25,0.1\n")
                                        .collect(Collectors.joining())),
                "5,000 populations");
        assertRefused(
                files.write(
                        "cube.px",
                        "MATRIX=\"m\";STUB=" + "\"a\",".repeat(30) + "\"a\";VALUES(\"a\")=\"1\",\"2\";DATA=1;"),
                "10 million rows");
        assertRefused(files.write("big.json", "{\"dimension\":\n" + " \n".repeat(13_000_000)), "24 MB");
        Map<String, byte[]> parts = SampleFiles.unzip(TableReadingTest.workbook(Map.of("A", WIDE)));
        String sheet = new String(parts.getOrDefault("xl/worksheets/sheet1.xml", new byte[0]), StandardCharsets.UTF_8);
        parts.put("xl/worksheets/sheet1.xml", utf8(sheet.replace("r=\"B3\"", "r='ZZZZZ3'")));
        assertRefused(files.write("wide.xlsx", SampleFiles.zip(parts)), "beyond a sheet's last column");

        parts.put("xl/worksheets/sheet1.xml", utf8(sheet.replaceFirst("<v>", "<v>" + "row ".repeat(1_200_000))));
        assertRefused(files.write("long.xlsx", SampleFiles.zip(parts)), "4 MB in one row");
        byte[] nested = utf8(WIDE);
        for (int depth = 0; depth < 4; depth++) {
            nested = SampleFiles.zip(Map.of("inner", nested));
        }
        assertRefused(files.write("nested.zip", nested), "3 archives");
    }

    private boolean isAccepted(byte[] input, ReadOptions options) {
        try {
            Release release = Readers.read(SampleFiles.sources(files.write("f.csv", input)), options)
                    .release();
            release.supplements()
                    .totals()
                    .values()
                    .forEach(series -> assertThat(series.totals())
                            .allMatch(total ->
                                    total.value() >= 0 && Double.isFinite(total.value()) && total.month() <= 12));
            for (Population population : release.populations()) {
                for (double[] row : SingleAges.of(population).rates().toArray()) {
                    assertThat(Arrays.stream(row)).noneMatch(rate -> rate < 0 || Double.isInfinite(rate));
                }
            }
            return true;
        } catch (BadInputException refused) {
            return false;
        } catch (RuntimeException crash) {
            throw new AssertionError(
                    crash + " at " + crash.getStackTrace()[0] + " on " + new String(input, StandardCharsets.UTF_8),
                    crash);
        }
    }

    private static byte[] mutated(byte[] original, SplittableRandom random) {
        StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(random.nextBoolean() ? 4 : 60));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(at, end);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 2 -> text.setCharAt(at, (char) random.nextInt(256));
                case 3 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                default -> text.replace(at, Math.min(end, at + 4), TOKENS.get(random.nextInt(TOKENS.size())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Returns a zip file whose central directory declares the given size for its only entry. */
    private static byte[] declaring(int size) throws IOException {
        byte[] zip = SampleFiles.zip(Map.of("t.csv", utf8(WIDE)));
        int directory = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\u0001\u0002");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, size);
        return zip;
    }

    private static void assertRefused(Path file, String cause) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file.getFileName().toString(), cause);
    }
}
