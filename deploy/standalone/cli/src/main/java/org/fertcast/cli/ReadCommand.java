package org.fertcast.cli;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.table.ObservationTable;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "read", description = "Prints the rates, births and exposures that the files hold.")
final class ReadCommand extends TableCommand {
    @Option(names = "--year", paramLabel = "N|A-B", description = "The years to print.")
    private @Nullable Range years;

    @Option(names = "--ages", paramLabel = "N|A-B", description = "The ages to print.")
    private @Nullable Range ages;

    @Option(names = "--totals", description = "Prints the TFRs and births that are given with no ages instead.")
    private boolean totals;

    @Spec
    private CommandSpec command;

    @Mixin
    private DataOptions input;

    @Override
    Table table(Messages messages, Workers workers) {
        Release release = input.read(messages);
        if (totals) {
            List<String> codes = command.findOption("--population").getValue();
            return ObservationTable.totals(
                    release, codes.stream().map(String::strip).toList(), years);
        }
        return ObservationTable.of(input.chosen(release), years, ages);
    }

    @Override
    String whyEmpty() {
        return totals
                ? "The data hold no totals within these years."
                : super.whyEmpty() + " Totals with no ages are printed by --totals.";
    }
}
