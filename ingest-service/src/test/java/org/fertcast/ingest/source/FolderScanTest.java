package org.fertcast.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderScanTest {
    @TempDir
    Path folder;

    private void write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text);
    }

    @Test
    void unfinishedAndHiddenFilesAreNotSeen() throws IOException {
        for (String path : List.of(
                "HFD.zip.crdownload",
                "a.csv.part",
                ".rsync.x",
                "~$states.xlsx",
                "new.tmp/asfrRR.txt",
                "sub/.DS_Store",
                "rates.csv")) {
            write(path, "x");
        }
        Files.createSymbolicLink(folder.resolve("loop"), folder);

        assertThat(FolderScan.of(folder).stamps()).containsOnlyKeys("rates.csv");
    }

    @Test
    void subfoldersZipsAndDatesAreSeparateUploads() throws IOException {
        write("2014/asfrRR.txt", "x");
        write("2014/deep/birthsRR.txt", "x");
        write("HFD.zip", "x");
        write("asfrRR.txt", "Rates\nLast modified: 21/11/2018\n");
        write("birthsRR.txt", "Births\nLast modified: 12/10/2018\n");
        write("exposRR.txt", "Women\nLast modified: 12/10/2018\n");

        assertThat(FolderScan.of(folder).uploads(Map.of()))
                .containsExactly(
                        List.of("2014/asfrRR.txt", "2014/deep/birthsRR.txt"),
                        List.of("HFD.zip"),
                        List.of("asfrRR.txt"),
                        List.of("birthsRR.txt", "exposRR.txt"));
    }

    @Test
    void aLateFileBringsThoseOfItsDateAndNoOthers() throws IOException {
        write("asfrRR.txt", "Rates\nLast modified: 12/10/2018\n");
        write("own.csv", "year,age,rate");
        Map<String, String> imported = FolderScan.of(folder).stamps();
        assertThat(FolderScan.of(folder).uploads(imported)).isEmpty();

        write("birthsRR.txt", "Births\nLast modified: 12/10/2018\n");

        assertThat(FolderScan.of(folder).uploads(imported)).containsExactly(List.of("asfrRR.txt", "birthsRR.txt"));
    }
}
