package org.fertcast.cli;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.table.OrderTable;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "orders",
        description = "Prints the TFR and mean age by birth order, and the Bongaarts-Feeney adjusted TFR.")
final class OrdersCommand extends TableCommand {
    @Option(names = "--year", paramLabel = "N|A-B", description = "The years to print.")
    private @Nullable Range years;

    @Mixin
    private DataOptions input;

    @Override
    Table table(Messages messages, Workers workers) {
        return OrderTable.of(input.chosen(input.read(messages)), years);
    }

    @Override
    String whyEmpty() {
        return "The data hold no birth orders in these years. They come from asfrRRbo, or birthsRRbo with exposRR.";
    }
}
