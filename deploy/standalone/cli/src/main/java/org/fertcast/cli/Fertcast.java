package org.fertcast.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.events.ProductVersion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It exits with 0 when done, 2 on bad input and 1 on any other failure. */
@Command(
        name = "fertcast",
        description = "Fits and forecasts age-specific fertility rates.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Fertcast.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND")
public final class Fertcast {
    private static final List<Class<?>> COMMANDS = List.of(
            UpCommand.class,
            BackupCommand.class,
            ImportCommand.class,
            DatasetCommands.Releases.class,
            DatasetCommands.Current.class,
            DatasetCommands.Withdraw.class,
            DatasetCommands.Delete.class,
            DatasetCommands.History.class,
            ReadCommand.class,
            CheckCommand.class,
            TemplateCommand.class,
            ExampleCommand.class,
            OrdersCommand.class,
            FitCommand.class,
            ForecastCommand.class,
            BacktestCommand.class,
            ScheduleCommand.class,
            ExportCommand.class,
            ReportCommand.class,
            ScenarioCommand.class,
            StudyCommand.class,
            MethodsCommand.class,
            CommandLine.HelpCommand.class);

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            description = "Print every note and warning in full on standard error.")
    private boolean verbose;

    private Fertcast() {}

    boolean isVerbose() {
        return verbose;
    }

    public static void main(String[] arguments) {
        if (arguments.length > 1 && arguments[0].equals("forecast")) {
            CompilerWarmUp.start();
        }
        // Picocli would load its converters for these types, which takes time, although no option uses them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.(?!Duration).*");
        // Parsing the annotations of all commands takes a tenth of a short run, so only the named command is set up.
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command != CommandLine.HelpCommand.class
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        System.exit(commandLine(named.isEmpty() ? COMMANDS : named).execute(arguments));
    }

    /** Builds the command line with all commands. It writes UTF-8 whatever the locale. */
    public static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine root = new CommandLine(new Fertcast());
        commands.forEach(root::addSubcommand);
        return root.registerConverter(Range.class, Fertcast::range)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(new OutputStreamWriter(new StandardOutput(), StandardCharsets.UTF_8), true))
                .setErr(new PrintWriter(
                        new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), StandardCharsets.UTF_8), true))
                .setParameterExceptionHandler((error, arguments) -> refuse(error))
                .setExecutionExceptionHandler((error, command, parsed) -> fail(error, command));
    }

    private static Range range(String text) {
        try {
            return Range.parse(text);
        } catch (BadInputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static int refuse(ParameterException error) {
        CommandLine command = error.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("Error: " + error.getMessage());
        if (command.getParent() == null && !(error instanceof UnmatchedArgumentException)) {
            command.usage(err);
        } else {
            UnmatchedArgumentException.printSuggestions(error, err);
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    private static int fail(Exception error, CommandLine command) throws Exception {
        if (error instanceof BadInputException || error instanceof SkippedException) {
            command.getErr().println("Error: " + error.getMessage());
            return ExitCode.USAGE;
        }
        if (StandardOutput.isClosedPipe(error)) {
            return ExitCode.OK;
        }
        if (error instanceof IOException || error instanceof UncheckedIOException) {
            command.getErr().println("Error: " + error.getMessage());
            return ExitCode.SOFTWARE;
        }
        throw error;
    }

    /** Gives the line that {@code --version} prints. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            ProductVersion current = ProductVersion.current();
            return new String[] {"Fertcast " + current.version() + " (commit " + current.commit() + ")"};
        }
    }
}
