package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Lists what Fertcast's HTTP routes or its commands offer and require, so that versions can be compared. Each line has
 * the form {@code OPERATION: fact}, where the fact is, for example, a parameter that is accepted.
 */
final class Contract {
    private static final String REQUIRES = ": requires ";

    private final SortedSet<String> lines = new TreeSet<>();

    void add(String operation, String fact) {
        lines.add(operation + ": " + fact);
    }

    void require(String operation, String name) {
        lines.add(operation + REQUIRES + name);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    /**
     * Checks that the routes or commands still offer everything that an older version listed in {@code released}, and
     * that none of that version's routes or commands requires a further argument.
     */
    void assertKeeps(Collection<String> released) {
        assertThat(released.stream().filter(line -> !line.contains(REQUIRES) && !lines.contains(line)))
                .as("released, and now gone")
                .isEmpty();
        List<String> operations =
                released.stream().map(Contract::operation).distinct().toList();
        assertThat(lines.stream()
                        .filter(line -> line.contains(REQUIRES) && operations.contains(operation(line)))
                        .filter(line -> !released.contains(line)))
                .as("newly required")
                .isEmpty();
    }

    private static String operation(String line) {
        return line.substring(0, line.indexOf(": "));
    }
}
