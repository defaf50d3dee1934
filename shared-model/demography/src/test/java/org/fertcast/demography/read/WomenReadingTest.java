package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WomenReadingTest {
    @TempDir
    Path folder;

    @Test
    void aProjectionOfWomenIsReadLikeAnyTable() throws IOException {
        Path file = Files.writeString(folder.resolve("projection.csv"), """
                year;15-19;20-24;25-29;30-34;35-39;40-44;45-49
                2051;2100;2200;2300;2400;2500;2600;2700
                2052;2110;2210;2310;2410;2510;2610;2710
                """);

        Surface women = Readers.women(List.of(Source.of(file)), List.of("ANY")).get("ANY");

        assertThat(women.ages()).isEqualTo(AgeGroups.even(15, 5, 7));
        assertThat(women.get(2052, 2)).isEqualTo(2310);
    }

    @Test
    void ofSeveralPopulationsTheOneNamedIsTaken() throws IOException {
        StringBuilder text = new StringBuilder("population,year,age,women\n");
        IntStream.rangeClosed(15, 49).forEach(age -> text.append("A,2030," + age + ",100\nB,2030," + age + ",200\n"));
        List<Source> sources = List.of(Source.of(Files.writeString(folder.resolve("women.csv"), text)));

        assertThat(Readers.women(sources, List.of("B")).get("B").atAge(2030, 30))
                .isEqualTo(200);
        assertThatThrownBy(() -> Readers.women(sources, List.of("C")).get("C")).hasMessageContaining("A, B");
    }
}
