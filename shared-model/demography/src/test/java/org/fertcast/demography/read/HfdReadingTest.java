package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.read.SampleFiles.SIMULATED;
import static org.fertcast.demography.read.SampleFiles.hfd;
import static org.fertcast.demography.read.SampleFiles.read;
import static org.fertcast.demography.read.SampleFiles.utf8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.export.HfdFile;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HfdReadingTest {
    private static final String RATES = hfd(HfdFile.ASFR_RR, SIMULATED);
    private static final String BIRTHS = hfd(HfdFile.BIRTHS_RR, SIMULATED);
    private static final String WOMEN = hfd(HfdFile.EXPOS_RR, SIMULATED);

    private final SampleFiles files;

    HfdReadingTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @Test
    void simulatedDataReadsBackTheSameAndSaysSo() {
        SimulatedData.write(SIMULATED, files.folder());
        Reading reading = read(files.folder());
        assertThat(reading.release()).isEqualTo(SIMULATED);
        assertThat(reading.simulated()).isTrue();
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aZipIsReadWithItsFoldersAndWhatIsNotUsedIsListed() throws IOException {
        byte[] inner = SampleFiles.zip(Map.of("exposRR.txt", utf8(WOMEN)));
        Reading reading = read(files.write(
                "HFD.zip",
                SampleFiles.zip(Map.of(
                        "Files/zip_w/asfrRR.txt", utf8(RATES),
                        "../../birthsRR.txt", utf8(BIRTHS),
                        "more.zip", inner,
                        "__MACOSX/Files/._asfrRR.txt", new byte[] {0, 5, 22, 7},
                        "tfrRR.txt",
                                utf8("Total fertility\nLast modified: 04/03/2020\nCode Year TFR\nA 1950 2.1\n")))));
        assertThat(reading.release()).isEqualTo(SIMULATED);
        assertThat(reading.files()).hasSize(3);
        assertThat(reading.ignored()).hasSize(2);
        assertThat(reading.lastModified()).containsEntry("SIM_ALDORIA", LocalDate.of(2020, 3, 4));
    }

    @Test
    void birthsWithExposuresGiveRates() {
        Population read = read(files.write("birthsRR.txt", BIRTHS), files.write("exposRR.txt", WOMEN))
                .release()
                .get("SIM_ALDORIA");
        assertThat(read.rates().row(1953))
                .containsExactly(SIMULATED.get("SIM_ALDORIA").rates().row(1953), within(5.1e-6));
        assertThatThrownBy(() -> read(files.write("birthsRR.txt", BIRTHS)))
                .hasMessageContainingAll("birthsRR.txt", "exposRR");
    }

    @Test
    void aSingleCountryFileIsNamedByItsFileName() {
        String text = RATES.replaceAll("SIM_BREV.*\n", "")
                .replaceAll("SIM_ALDORIA |Code ", "")
                .replace("04/03/2020", "2020-03-04");
        Reading reading = read(files.write("SWEasfrRR.txt", "Sweden, " + text));
        assertThat(reading.release().get("SWE").name()).isEqualTo("Sweden");
        assertThat(reading.lastModified()).isEqualTo(Map.of("SWE", LocalDate.of(2020, 3, 4)));
        assertThat(reading.citation()).startsWith("Human Fertility Database");
    }

    @Tag("slow")
    @Test
    void aFileCutAnywhereButAfterAWholeYearIsRefused() {
        IntStream cuts = IntStream.concat(
                IntStream.concat(IntStream.range(0, 260), IntStream.range(RATES.length() - 120, RATES.length())),
                IntStream.range(-40, 80).map(offset -> RATES.indexOf("SIM_BREV") + offset));
        cuts.mapToObj(cut -> RATES.substring(0, cut))
                .filter(text -> !text.matches("(?s).*55\\+ +0\\.\\d{5}\n?"))
                .forEach(text -> assertThatThrownBy(() -> read(files.write("asfrRR.txt", text)), "%s", text)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll("asfrRR.txt, line ", "truncated"));
    }

    @Test
    void badValuesAreRefusedWithTheirLine() {
        for (String bad : List.of("-0.1", "abc", "7.5", "Infinity", "1e999")) {
            Path file = files.write("asfrRR.txt", RATES.replaceFirst("(1950 +25 +)\\S+", "$1" + bad));
            assertThatThrownBy(() -> read(file)).hasMessageContainingAll("asfrRR.txt, line 17", bad);
        }
    }

    @Test
    void missingStaysMissingAndIsReported() {
        Reading reading = read(files.write("asfrRR.txt", RATES.replaceFirst("(1952 +25 +)\\S+", "$1.")));
        assertThat(reading.release().get("SIM_ALDORIA").rates().atAge(1952, 25)).isNaN();
        assertThat(reading.warnings()).singleElement().asString().contains("1952 at ages 25", "use 1950-1955");
    }

    @Test
    void twoReleasesAreNotMixed() {
        String later = RATES.replace("04/03/2020", "05/06/2021").replaceFirst("(1950 +25 +)\\S+", "$10.11111");
        Path revised = files.write("new/asfrRR.txt", later);
        assertThatThrownBy(() -> read(revised, files.write("asfrRR.txt", RATES)))
                .hasMessageContaining("one release at a time");
        Release mixed = read(revised, files.write("birthsRR.txt", BIRTHS), files.write("exposRR.txt", WOMEN))
                .release();
        assertThat(mixed.get("SIM_ALDORIA").period().births()).isNull();
        assertThat(mixed.get("SIM_BREVANIA")).isEqualTo(SIMULATED.get("SIM_BREVANIA"));
    }
}
