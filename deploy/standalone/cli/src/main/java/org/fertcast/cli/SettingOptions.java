package org.fertcast.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Setting;
import picocli.CommandLine.Option;

/** The user's settings for the methods, models or study that a command runs. */
final class SettingOptions {
    @Option(
            names = "--set",
            paramLabel = "[ID.]NAME=VALUE",
            description = "A setting, for all that have it or for the one named. 'fertcast methods' lists them.")
    private List<String> assignments = new ArrayList<>();

    /** Adds a setting that the user gave through a dedicated option and not through {@code --set}. */
    void add(String name, String value) {
        assignments.add(name + "=" + value);
    }

    /**
     * Returns the user's settings for the method, model or study with the id {@code owner}. A setting that is prefixed
     * with this id ({@code ID.NAME}) overrides one without a prefix ({@code NAME}). A name without a prefix is refused
     * unless it is in {@code declared}, which lists the accepted settings by id.
     */
    Map<String, String> of(String owner, Map<String, List<Setting>> declared) {
        Map<String, String> general = new TreeMap<>();
        Map<String, String> own = new TreeMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals <= 0) {
                throw new BadInputException("--set takes NAME=VALUE, not '" + assignment + "'.");
            }
            String key = assignment.substring(0, equals).strip();
            String value = assignment.substring(equals + 1);
            int dot = key.indexOf('.');
            String prefix = dot < 0 ? "" : key.substring(0, dot);
            if (declared.containsKey(prefix)) {
                if (prefix.equals(owner)) {
                    own.put(key.substring(dot + 1), value);
                }
            } else if (declared.values().stream().noneMatch(settings -> has(settings, key))) {
                throw unknown(key, declared);
            } else if (has(declared.getOrDefault(owner, List.of()), key)) {
                general.put(key, value);
            }
        }
        general.putAll(own);
        return general;
    }

    private static boolean has(List<Setting> settings, String name) {
        return settings.stream().anyMatch(setting -> setting.name().equals(name));
    }

    private static BadInputException unknown(String key, Map<String, List<Setting>> declared) {
        String known = new TreeMap<>(declared)
                .entrySet().stream()
                        .map(entry -> entry.getKey() + " has "
                                + (entry.getValue().isEmpty()
                                        ? "none"
                                        : entry.getValue().stream()
                                                .map(Setting::name)
                                                .collect(Collectors.joining(", "))))
                        .collect(Collectors.joining("; "));
        return new BadInputException("There is no setting '" + key + "' here: " + known + ".");
    }
}
