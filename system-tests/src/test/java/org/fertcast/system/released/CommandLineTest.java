package org.fertcast.system.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.cli.Fertcast;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Checks that {@code commands.txt}, the committed description of the command line, is up to date. Also checks that the
 * commands of released versions keep their flags, their output columns and the quantities (such as the TFR) that they
 * print.
 */
class CommandLineTest {
    private static final List<String> TABLES = List.of(
            "read DATA",
            "check DATA",
            "template",
            "orders ORDERS",
            "methods",
            "fit DATA --model=gamma --year=1970",
            "fit DATA --model=gamma --year=1970 --rates",
            "forecast DATA --method=rw",
            "forecast DATA --method=rw --status",
            "backtest DATA --method=rw --origin=1985",
            "backtest DATA --method=rw --origin=1985 --by-age",
            "schedule --model=gamma --tfr=1.8 --mab=30 --sdab=5",
            "scenario SCENARIO DATA",
            "study schmertmann DATA --year=1970",
            "export DATA --method=rw --format=wide",
            "export DATA --method=rw --format=variants --width=5",
            "export DATA --method=rw --format=paths --paths=1",
            "export DATA --method=rw --format=bayespop --paths=1 --un-code=SIM_ALDORIA=900",
            "export DATA --method=rw --format=hubverse --horizon=1",
            "read PLACES MONTHLY --totals",
            "forecast PLACES MONTHLY --regions REGIONS --assume TARGETS --horizon=1",
            "backtest PLACES MONTHLY --regions REGIONS --method=ensemble --origin=2018 --evidence=6");

    private static final Contract CONTRACT = new Contract();

    @BeforeAll
    static void describe() throws IOException {
        Fertcast.commandLine().getSubcommands().forEach((name, command) -> flags(name, command.getCommandSpec()));
        Path folder = Workspace.folder("command-line");
        RegionFiles nation = RegionFiles.write(3, 2019, YearMonth.of(2020, 3));
        String targets = "{\"name\": \"main\", \"population\": \"" + RegionFiles.NATION
                + "\", \"targets\": {\"tfr\": {\"2030\": 1.9}}}";
        Map<String, Path> files = Map.of(
                "PLACES", nation.births(),
                "MONTHLY", nation.monthly(),
                "REGIONS", nation.regions(),
                "TARGETS", Files.writeString(folder.resolve("targets.json"), targets),
                "DATA", SmallData.folder(1, 40, 51),
                "SCENARIO", Files.writeString(folder.resolve("scenario.json"), "{}"),
                "ORDERS", Files.writeString(folder.resolve("asfrRRbo.txt"), orders()));
        TABLES.forEach(command -> columns(
                command,
                Commands.output(Arrays.stream(command.split(" ", -1))
                        .map(word -> files.containsKey(word) ? files.get(word).toString() : word)
                        .toArray(String[]::new))));
    }

    @Test
    void theCommittedListIsTheGeneratedOne() throws IOException {
        Committed.assertHolds("deploy/standalone/cli/commands.txt", CONTRACT.text());
    }

    @ParameterizedTest
    @EnumSource
    void everyReleasedCommandFlagAndColumnIsStillThere(Released version) throws IOException {
        CONTRACT.assertKeeps(version.facts("commands.txt"));
    }

    private static void flags(String command, CommandSpec spec) {
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                CONTRACT.add(command, name + (option.arity().max() > 0 ? " VALUE" : ""));
            }
            if (option.required()) {
                CONTRACT.require(command, option.longestName());
            }
        }
        for (PositionalParamSpec argument : spec.positionalParameters()) {
            String name = "argument " + (argument.index().min() + 1);
            CONTRACT.add(command, name + (argument.isMultiValue() ? " and more" : ""));
            if (argument.required()) {
                CONTRACT.require(command, name);
            }
        }
    }

    /**
     * Records two things about a command's output that later versions must keep: its table's whole header, since
     * scripts count columns, and the quantities (such as the TFR) that it prints by default.
     */
    private static void columns(String command, List<String> lines) {
        CONTRACT.add(command, "prints " + lines.get(0));
        List<String> header = List.of(lines.get(0).split(",", -1));
        int column = Math.max(header.indexOf("measure"), header.indexOf("target"));
        if (column >= 0) {
            CONTRACT.add(
                    command,
                    lines.stream()
                            .skip(1)
                            .map(line -> line.split(",", -1)[column])
                            .distinct()
                            .collect(Collectors.joining(",", "measures ", "")));
        }
    }

    /** Returns simulated rates by birth order, in HFD's layout. */
    private static String orders() {
        StringBuilder text = new StringBuilder("""
                Simulated, Period fertility rates by calendar year, age and birth order
                Last modified: 01/01/2001
                Code Year Age ASFR ASFR1 ASFR2 ASFR3 ASFR4 ASFR5p
                """);
        for (int year = 1998; year <= 2000; year++) {
            for (int age = 15; age <= 49; age++) {
                text.append("AAA %d %d 0.05 0.02 0.015 0.01 0.003 0.002\n".formatted(year, age));
            }
        }
        return text.toString();
    }
}
