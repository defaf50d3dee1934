package org.fertcast.cli;

import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.export.Template;
import org.fertcast.demography.table.Table;
import picocli.CommandLine.Command;

@Command(name = "template", description = "Prints a table to fill in with your own data.")
final class TemplateCommand extends TableCommand {
    @Override
    Table table(Messages messages, Workers workers) {
        messages.say(
                "Note: the rows are simulated. Replace them, giving rates, or births and exposure (women), or all.");
        return Template.table();
    }
}
