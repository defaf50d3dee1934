package org.fertcast.cli;

import java.io.IOException;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that writes one table as CSV. If the table has no rows, it writes nothing and reports bad input. */
abstract class TableCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    abstract Table table(Messages messages, Workers workers);

    /** Returns the error message for a table that has no rows. */
    String whyEmpty() {
        return "The data hold nothing within these years and ages.";
    }

    @Override
    public final Integer call() throws IOException {
        Messages messages = Messages.of(spec);
        try (Workers workers = new Workers(messages::progress)) {
            Table table = table(messages, workers);
            Iterator<Row> rows = table.rows().iterator();
            if (!rows.hasNext()) {
                return messages.finishEmpty(whyEmpty());
            }
            Stream<Row> all =
                    StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false);
            CsvOutput.write(new Table(table.columns(), all), spec.commandLine().getOut());
        }
        return messages.finish();
    }
}
