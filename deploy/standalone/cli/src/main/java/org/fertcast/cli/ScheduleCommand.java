package org.fertcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.moments.Basis;
import org.fertcast.demography.moments.MomentModel;
import org.fertcast.demography.moments.Moments;
import org.fertcast.demography.moments.RateRegression;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "schedule", description = "Builds a schedule from a TFR, a mean age and its standard deviation.")
final class ScheduleCommand extends TableCommand {
    private static final Range USUAL_AGES = new Range(12, 55);
    private static final Range POSSIBLE_AGES = new Range(1, 100);

    @Parameters(
            arity = "0..*",
            paramLabel = "PATH",
            description = "Data, which the models that end in -observed and -regression need.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--model",
            required = true,
            paramLabel = "M",
            description = "transform-observed, transform-regression, brass-observed, brass-regression,"
                    + " quadratic-spline, gamma, rectangular or ryder.")
    private String id = "";

    @Option(names = "--tfr", required = true, paramLabel = "T", description = "Total fertility, in births per woman.")
    private double tfr;

    @Option(names = "--mab", required = true, paramLabel = "A", description = "The mean age at birth.")
    private double mab;

    @Option(names = "--sdab", required = true, paramLabel = "S", description = "Its standard deviation, in years.")
    private double sdab;

    @Option(
            names = "--ages",
            paramLabel = "A-B",
            description = "The ages of the result, in completed years. Default: 12-55.")
    private Range ages = USUAL_AGES;

    @Option(
            names = "--population",
            split = ",",
            paramLabel = "CODE",
            description = "The population to reshape, or those of the regression. Default: all.")
    private List<String> codes = new ArrayList<>();

    @Option(
            names = "--year",
            paramLabel = "N|A-B",
            description = "The year to reshape (default: the last), or those of the regression (default: all).")
    private @Nullable Range years;

    @Mixin
    private ReadingOptions reading;

    @Override
    Table table(Messages messages, Workers workers) {
        MomentModel model = MomentModel.of(id);
        if (!POSSIBLE_AGES.contains(ages.first()) || !POSSIBLE_AGES.contains(ages.last())) {
            throw new BadInputException("--ages must lie within " + POSSIBLE_AGES + ".");
        }
        double[] rates =
                model.build(new Moments(tfr, mab, sdab), basis(model, messages)).rates();
        return new Table(List.of("age", "rate"), ages.stream().mapToObj(age -> Row.of(age, rates[age - ages.first()])));
    }

    private Basis basis(MomentModel model, Messages messages) {
        Basis bare = Basis.of(ages, AgeDefinition.COMPLETED);
        if (!model.needsObserved() && !model.needsRegression()) {
            if (!paths.isEmpty()) {
                messages.say("Note: " + id + " uses no data, so none were read.");
            }
            return bare;
        }
        if (paths.isEmpty()) {
            throw new BadInputException(id + " builds on observed schedules: add the PATH of your data."
                    + " The models quadratic-spline, gamma, rectangular and ryder need none.");
        }
        List<Population> populations =
                DataOptions.chosen(DataOptions.read(paths, reading.values(), messages), codes).stream()
                        .flatMap(population -> Stream.ofNullable(population.within(years, null)))
                        .toList();
        return model.needsRegression()
                ? bare.with(RateRegression.of(new Release(populations)))
                : new Basis(ages, bare.definition(), observed(populations, messages), null);
    }

    private Schedule observed(List<Population> populations, Messages messages) {
        if (populations.isEmpty()) {
            throw new BadInputException("The data hold no rates in " + years + ".");
        }
        if (populations.size() > 1) {
            throw new BadInputException(id + " reshapes one schedule. Choose with --population from "
                    + String.join(", ", new Release(populations).codes()) + ".");
        }
        Population population = SingleAges.of(populations.get(0));
        messages.say("Note: the schedule reshapes " + population.code() + " " + population.lastYear() + ".");
        return population.schedule(population.lastYear());
    }
}
