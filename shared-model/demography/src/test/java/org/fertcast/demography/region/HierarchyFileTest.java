package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.read.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HierarchyFileTest {
    @Test
    void readsAnyDepthAndKeepsCodesAsText(@TempDir Path folder) throws IOException {
        Hierarchy hierarchy = read(folder, "Parent;Population\n;Land\nLand;01\n01;0114\n01;0114\nLand;\"A; B\"\n");

        assertThat(hierarchy.parents()).isEqualTo(Map.of("01", "Land", "0114", "01", "A; B", "Land"));
    }

    @Test
    void readsMergersWithOrWithoutParents(@TempDir Path folder) throws IOException {
        assertThat(read(folder, "population,parent,Merged into\nA,Land,N\nB,,N\nN,Land,\n"))
                .isEqualTo(new Hierarchy(Map.of("A", "Land", "N", "Land"), Map.of("A", "N", "B", "N")));
        assertThat(read(folder, "population;merged_into;merged_in\nA;N;2020\n"))
                .isEqualTo(new Hierarchy(Map.of(), Map.of("A", "N")));
    }

    @Test
    void aMarkForAMissingValueIsASuccessorOnlyIfItHasARow(@TempDir Path folder) throws IOException {
        for (String mark : List.of("NA", "-", ".", "0", "n/a", "#N/A", "NULL", "none")) {
            assertThat(read(folder, "population,merged_into\nA,N\nN,%s\nB,%s\n".formatted(mark, mark))
                            .mergers())
                    .as(mark)
                    .isEqualTo(Map.of("A", "N"));
        }
        assertThat(read(folder, "population,merged_into\nA,NA\nNA,\n").mergers())
                .isEqualTo(Map.of("A", "NA"));
    }

    @Test
    void refusalsNameTheCause(@TempDir Path folder) {
        Map.of(
                        "population,parent\nA,B\nB,C\nC,A\n",
                        "A is part of B is part of C is part of A",
                        "population,parent\nA,A\n",
                        "A is part of A",
                        "population,parent\nA,B\nA,C\n",
                        "A is part of C here, and of B above",
                        "population,parent\n,B\n",
                        "A part of B has no name",
                        "population,parent\nA,\n",
                        "no population with a parent",
                        "population,merged_into\nA,B\nA,C\n",
                        "A is merged into C here, and into B above",
                        "population,parent,mergedInto\nA,Land,B\n",
                        "'mergedinto' would not be read. Name it merged_into",
                        "population,parents,merged_into\nA,Land,B\n",
                        "'parents' would not be read. Name it parent",
                        "place,country\nA,B\n",
                        "parent")
                .forEach((text, cause) -> assertThatThrownBy(() -> read(folder, text))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(cause));
    }

    private static Hierarchy read(Path folder, String text) throws IOException {
        return HierarchyFile.read(Source.of(Files.writeString(folder.resolve("regions.csv"), text)));
    }
}
