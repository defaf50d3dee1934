package org.fertcast.cli;

import org.fertcast.demography.conditions.Migration;
import picocli.CommandLine.Option;

/** The option that says which migration is assumed when the numbers of women are projected. */
final class MigrationOption {
    @Option(
            names = "--migration",
            paramLabel = "recent|none",
            description =
                    "recent carries on how cohorts of women have lately grown or shrunk; none only ages them. Default: recent.")
    private String id = Migration.RECENT.id();

    Migration value() {
        return Migration.of(id);
    }
}
