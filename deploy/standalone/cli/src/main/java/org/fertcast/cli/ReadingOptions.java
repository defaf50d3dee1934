package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.read.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * The command-line options that say how to interpret data files, for facts that a file does not state itself. There is
 * one option for each setting in {@link ReadOptions}.
 */
public final class ReadingOptions {
    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    @Spec
    void declare(CommandSpec spec) {
        for (Setting setting : ReadOptions.DECLARED) {
            OptionSpec option = OptionSpec.builder("--" + setting.name())
                    .type(String.class)
                    .paramLabel(setting.name().equals(ReadOptions.MAPPING) ? "FILE" : "VALUE")
                    .order(1000 + options.size())
                    .description(setting.description().replace("%", "%%"))
                    .build();
            options.put(setting.name(), option);
            spec.addOption(option);
        }
    }

    public ReadOptions values() {
        Map<String, String> given = new TreeMap<>();
        options.forEach((name, option) -> given.put(name, Objects.requireNonNullElse(option.getValue(), "")));
        given.computeIfPresent(ReadOptions.MAPPING, (name, file) -> file.isBlank() ? "" : mapping(file));
        return new ReadOptions(given);
    }

    private static String mapping(String file) {
        try {
            String json = Files.readString(Path.of(file)).replace("\uFEFF", "");
            if (json.isBlank()) {
                throw new BadInputException("The mapping " + file + " is empty.");
            }
            return json;
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException(
                    "The mapping " + file + " cannot be read: there is no such file, or it is not UTF-8.", e);
        }
    }
}
