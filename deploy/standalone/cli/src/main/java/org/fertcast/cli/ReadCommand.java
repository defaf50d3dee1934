package org.fertcast.cli;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.table.ObservationTable;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "read", description = "Prints the rates, births and exposures that the files hold.")
final class ReadCommand extends TableCommand {
    @Option(names = "--year", paramLabel = "N|A-B", description = "The years to print.")
    private @Nullable Range years;

    @Option(names = "--ages", paramLabel = "N|A-B", description = "The ages to print.")
    private @Nullable Range ages;

    @Mixin
    private Input input;

    @Override
    Table table(Messages messages, Workers workers) {
        return ObservationTable.of(input.chosen(input.read(messages)), years, ages);
    }
}
