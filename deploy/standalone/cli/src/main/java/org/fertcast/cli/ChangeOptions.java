package org.fertcast.cli;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.territory.TerritoryOptions;
import picocli.CommandLine.Option;

/** The options that say which places changed their name or territory. */
final class ChangeOptions {
    @Option(
            names = "--break",
            paramLabel = "PLACE:YEAR",
            description =
                    "The territory changed in that year, so the step is no trend and no migration. PLACE:none denies a change that was found. Repeatable.")
    private List<String> breaks = new ArrayList<>();

    @Option(names = "--rename", paramLabel = "OLD=NEW", description = "One place under two names. Repeatable.")
    private List<String> renames = new ArrayList<>();

    Territory values() {
        return TerritoryOptions.parse(renames, breaks);
    }
}
