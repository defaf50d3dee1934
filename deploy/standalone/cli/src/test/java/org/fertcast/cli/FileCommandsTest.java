package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCommandsTest {
    @TempDir
    Path folder;

    @Test
    void checkListsEveryFaultAndEndsAsAnImportWould() throws IOException {
        String template = Outcome.of("template").out();
        Path file = Files.writeString(folder.resolve("mine.csv"), template);
        assertThat(Outcome.of("check", file).exit()).isZero();

        Files.writeString(file, template.replaceAll("(200[57],25,1,)", "$1-"));
        Outcome checked = Outcome.of("check", file);
        assertThat(checked.exit()).isEqualTo(2);
        assertThat(checked.out()).contains("error,negative,", ",12,SIM_ALDORIA,2005,25,", ",82,SIM_ALDORIA,2007,25,");
    }

    @Test
    void anExportHasTheForecastsNumbersAndARefusedOneLeavesNoFile() throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.csv"), Outcome.of("template").out());
        Outcome wide = Outcome.of("export", file, "--format=wide", "--method=rw-drift");
        Outcome forecast = Outcome.of("forecast", file, "--measure=tfr", "--method=rw-drift");
        assertThat(wide.column("tfr")).hasSize(30).isEqualTo(forecast.column("point"));
        assertThat(wide.err()).contains("Unit: births per woman", "Method: rw-drift", "Release: ");

        Path output = folder.resolve("tfr.csv");
        assertThat(Outcome.of("export", file, "--format=bayespop", "--output", output)
                        .exit())
                .isEqualTo(2);
        assertThat(output).doesNotExist();
        Outcome.of("export", file, "--format=bayespop", "--method=rw", "--un-code=SIM_ALDORIA=901", "--output", output);
        assertThat(output).content().startsWith("LocID,Year,Trajectory,TF\n901,2020,1,");
    }
}
