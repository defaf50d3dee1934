package org.fertcast.standalone;

import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.microprofile.config.Config;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The settings that are read before Quarkus starts. System properties take precedence over the environment, which takes
 * precedence over {@code fertcast.properties} in Fertcast's data folder.
 */
final class HomeSettings {
    static final String FILE = "fertcast.properties";

    /**
     * The priority of the file {@code fertcast.properties} as a source of settings, just below the environment's
     * priority of 300.
     */
    private static final int ORDINAL = 290;

    private final SmallRyeConfig config;

    private HomeSettings(SmallRyeConfig config) {
        this.config = config;
    }

    /**
     * Reads the settings file in Fertcast's data folder. Its values, unless overridden, reach Quarkus as system
     * properties.
     */
    static HomeSettings load(Path home) {
        Properties file = read(home.resolve(FILE));
        HomeSettings settings = new HomeSettings(new SmallRyeConfigBuilder()
                .addSystemSources()
                .withSources(new PropertiesConfigSource(file, FILE, ORDINAL))
                .build());
        for (String name : file.stringPropertyNames()) {
            settings.set(name, settings.get(name).orElse(""));
        }
        return settings;
    }

    private static Properties read(Path file) {
        Properties properties = new Properties();
        if (Files.exists(file)) {
            try (Reader reader = Files.newBufferedReader(file)) {
                properties.load(reader);
            } catch (IOException | IllegalArgumentException e) {
                throw new BadInputException(file + " cannot be read as a properties file in UTF-8: " + e.getMessage());
            }
        }
        return properties;
    }

    Config config() {
        return config;
    }

    Optional<String> get(String name) {
        return config.getOptionalValue(name, String.class).map(String::strip);
    }

    void set(String name, String value) {
        System.setProperty(name, value);
    }

    /**
     * Sets the system property {@code name}, and returns its value: {@code choice} if that is not null, or else the
     * configured value, or else the default {@code otherwise}.
     */
    String settle(String name, @Nullable Object choice, String otherwise) {
        String value = choice != null ? choice.toString() : get(name).orElse(otherwise);
        set(name, value);
        return value;
    }
}
