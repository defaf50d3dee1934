package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/** Checks that docs/settings.md agrees with the settings in the code. */
class SettingsDocumentTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `(fertcast\\.[^`]+)` \\|([^|]*)\\|");

    /** The settings that are read individually, not through a configuration mapping interface. */
    private static final List<String> SINGLE = List.of(
            "fertcast.db.url",
            "fertcast.db.user",
            "fertcast.db.password",
            "fertcast.db.ca-file",
            "fertcast.token",
            "fertcast.read-token",
            "fertcast.hosts",
            "fertcast.max-requests",
            "fertcast.workers");

    @Test
    void listsEverySettingWithItsDefaultAndNoOther() throws IOException {
        Map<String, String> documented = ROW.matcher(Files.readString(Workspace.ROOT.resolve("docs/settings.md")))
                .results()
                .collect(Collectors.toMap(
                        row -> row.group(1), row -> row.group(2).strip()));
        Map<String, Optional<String>> declared = new TreeMap<>();
        SINGLE.forEach(name -> declared.put(name, Optional.empty()));
        for (JavaClass type : new ClassFileImporter().importPackages("org.fertcast")) {
            type.tryGetAnnotationOfType(ConfigMapping.class)
                    .ifPresent(mapping -> collect(mapping.prefix(), type.reflect(), declared));
        }

        assertThat(documented.keySet()).containsExactlyInAnyOrderElementsOf(declared.keySet());
        declared.forEach((name, fallback) ->
                fallback.ifPresent(value -> assertThat(documented).containsEntry(name, "`" + value + "`")));
    }

    private static boolean isGroup(Class<?> type) {
        return type.isInterface() && type.getPackageName().startsWith("org.fertcast");
    }

    /** Collects the names and defaults of the settings in a configuration mapping interface or in a nested group. */
    private static void collect(String prefix, Class<?> mapping, Map<String, Optional<String>> settings) {
        for (Method method : mapping.getMethods()) {
            if (method.isDefault()) {
                continue;
            }
            String name =
                    prefix + "." + method.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
            Class<?> type = method.getReturnType();
            if (isGroup(type)) {
                collect(name, type, settings);
            } else if (type == Map.class
                    && method.getGenericReturnType() instanceof ParameterizedType map
                    && map.getActualTypeArguments()[1] instanceof Class<?> values
                    && isGroup(values)) {
                collect(name + ".NAME", values, settings);
            } else {
                settings.put(
                        type == Map.class ? name + ".NAME" : name,
                        Optional.ofNullable(method.getAnnotation(WithDefault.class))
                                .map(WithDefault::value));
            }
        }
    }
}
