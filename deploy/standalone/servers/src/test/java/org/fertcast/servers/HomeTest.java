package org.fertcast.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
    @TempDir
    Path folder;

    @Test
    void isPrivateAndHeldByOneCopyAtATime() throws IOException {
        Path path = folder.resolve("my home");
        try (Home home = Home.open(path)) {
            assertThat(Files.getPosixFilePermissions(home.folder()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            assertThatThrownBy(() -> Home.open(path))
                    .isInstanceOf(StartupException.class)
                    .hasMessageContaining("is in use");
        }
        Home.open(path).close();
    }

    @Test
    void refusesAFile() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> Home.open(file)).hasMessageContaining("is not a folder");
    }
}
