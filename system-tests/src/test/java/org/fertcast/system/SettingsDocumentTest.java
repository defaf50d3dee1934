package org.fertcast.system;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.ConfigMappings;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

/** Keeps docs/settings.md true. */
class SettingsDocumentTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `(fertcast\\.[^`]+)` \\|([^|]*)\\|");

    /** Those that are read one by one, not through a mapping. */
    private static final List<String> SINGLE = List.of(
            "fertcast.db.url", "fertcast.db.user", "fertcast.db.password", "fertcast.db.ca-file",
            "fertcast.token", "fertcast.read-token", "fertcast.hosts", "fertcast.max-requests", "fertcast.workers");

    @Test
    void listsEverySettingWithItsDefaultAndNoOther() throws IOException {
        Map<String, String> documented = ROW.matcher(Files.readString(Workspace.ROOT.resolve("docs/settings.md"))).results()
                .collect(Collectors.toMap(row -> row.group(1).replace("NAME", "*"), row -> row.group(2).strip()));
        Set<String> declared = new TreeSet<>(SINGLE);
        for (JavaClass type : new ClassFileImporter().importPackages("org.fertcast")) {
            type.tryGetAnnotationOfType(ConfigMapping.class).ifPresent(mapping -> ConfigMappings.getProperties(ConfigMappings.ConfigClass.configClass(type.reflect())).forEach((key, property) -> {
                String name = key.replace("[*]", "");
                declared.add(name);
                if (property.hasDefaultValue() && documented.containsKey(name)) {
                    assertThat(documented.get(name)).as("the default of " + name).isEqualTo("`" + property.getDefaultValue() + "`");
                }
            }));
        }
        assertThat(documented.keySet()).containsExactlyInAnyOrderElementsOf(declared);
    }
}
