package org.fertcast.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.events.ProjectionJson;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that reads from a file the targets, such as a TFR in some year, that a forecast is to meet. */
final class AssumeOption {
    @Option(
            names = "--assume",
            paramLabel = "FILE",
            description =
                    "Targets for TFR, mean age or completed fertility, as JSON. They move the ensemble's forecast.")
    private @Nullable Path file;

    /**
     * Reads the projection (a named set of targets for a forecast) from the file that {@code --assume} names. Returns
     * null if the option was not given.
     */
    @Nullable
    Projection read() {
        if (file == null) {
            return null;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return ProjectionJson.read(in, file.toString());
        } catch (IOException e) {
            throw new BadInputException(
                    file + (Files.exists(file) ? " cannot be read as a projection." : " does not exist."), e);
        }
    }
}
