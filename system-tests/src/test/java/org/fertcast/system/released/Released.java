package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Supplier;
import org.fertcast.system.harness.Workspace;

/**
 * The released versions of Fertcast. Every compatibility test in this package runs once for each. A further version
 * needs an entry here, and its {@code routes.txt} and {@code commands.txt} in a folder under
 * {@code resources/released}.
 */
public enum Released {
    FIRST("b71f7c13e2c1ab92ee716b22ac5749b889160a72", 183, CountriesHome::new),
    SECOND("01f9044d2a375cb84a65cf8f7a39589f102d5272", 237, RegionsHome::new);

    private final String commit;
    private final int types;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
    private final Supplier<Home> home;

    Released(String commit, int types, Supplier<Home> home) {
        this.commit = commit;
        this.types = types;
        this.home = home;
    }

    String commit() {
        return commit;
    }

    /** Returns the first seven digits of the commit, which name the version in folders, options and test reports. */
    String id() {
        return commit.substring(0, 7);
    }

    /**
     * Returns the number of Java types that the version released, nested ones included. The test of API compatibility
     * must compare them all.
     */
    int types() {
        return types;
    }

    /**
     * Returns a new description of the test data that this released version of Fertcast stores before the test upgrades
     * it to the current build.
     */
    Home home() {
        return home.get();
    }

    /**
     * Reads a frozen list of the routes or commands of this released version. Each line states one thing that a route
     * or command offered or required.
     */
    List<String> facts(String file) throws IOException {
        List<String> facts = Files.readAllLines(
                Workspace.ROOT.resolve("system-tests/src/test/resources/released/" + id() + "/" + file));
        assertThat(facts).isNotEmpty();
        return facts;
    }
}
