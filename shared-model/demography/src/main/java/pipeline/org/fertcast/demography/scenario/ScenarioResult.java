package org.fertcast.demography.scenario;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Births;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Warnings;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;

/** What a scenario implies: rates by age and year, TFR, mean age and, where women are known, births. */
public final class ScenarioResult {
    /** They differ from a forecast's, so that the two cannot be stacked by mistake. */
    public static final List<String> COLUMNS =
            List.of("scenario", "population", "variant", "origin", "measure", "year", "age", "value");

    private final String name;
    private final Start start;
    private final Map<String, double[][]> variants = new LinkedHashMap<>();
    private final Parameters jumpOff;
    private final @Nullable String warning;

    private ScenarioResult(
            Scenario scenario, Start start, Population seen, @Nullable Surface women, Migration migration) {
        this.name = Objects.requireNonNullElse(scenario.name(), "scenario");
        this.start = start;
        Assumption assumption = scenario.assumption();
        double[][] main = checked(assumption.rates(start));
        Variants around = scenario.variants();
        if (around != null) {
            variants.put("low", checked(around.low(start, main)));
        }
        variants.put("main", main);
        if (around != null) {
            variants.put("high", checked(around.high(start, main)));
        }
        boolean current =
                start.release().get(seen.code()).lastYear() == start.frame().origin();
        Surface datasetWomen = current ? start.release().supplements().women().get(seen.code()) : null;
        Surface given = women != null
                ? women
                : scenario.women() == null ? null : scenario.women().surface(start.frame());
        Parameters projected = JumpOff.of(start.history(), seen, migration, given == null ? datasetWomen : null);
        jumpOff = given == null ? projected : JumpOff.withWomen(projected, start.frame(), given);
        warning = Warnings.join(DataChecks.warning(seen), JumpOff.warning(jumpOff));
    }

    /** The women, if given, replace the scenario's own. Throws {@link BadInputException} on assumptions that cannot hold. */
    public static ScenarioResult of(Scenario scenario, Release release, @Nullable Surface women) {
        return of(scenario, release, women, Migration.RECENT);
    }

    /** The same, with the rule by which women are projected where none are given. */
    public static ScenarioResult of(Scenario scenario, Release release, @Nullable Surface women, Migration migration) {
        Population population = population(scenario, release);
        int origin = Objects.requireNonNullElse(scenario.origin(), population.lastYear());
        int horizon = Objects.requireNonNullElse(scenario.horizon(), Projector.DEFAULT_HORIZON);
        Projector.checkHorizon(horizon);
        History history = origin < 0 ? null : History.of(population, new Range(0, origin), null);
        if (history == null
                || history.rates().lastYear() != origin
                || !(population.schedule(origin).tfr() > 0)) {
            throw new BadInputException("A scenario starts from a year with births and a rate at every age. "
                    + population.code() + " has none in " + origin + ".");
        }
        return new ScenarioResult(
                scenario,
                new Start(
                        release,
                        history,
                        new Frame(origin, horizon, history.rates().ages().range(), population.definition())),
                Objects.requireNonNull(population.within(new Range(0, origin), null)),
                women,
                migration);
    }

    /** The population that the scenario names, or the only one. */
    public static Population population(Scenario scenario, Release release) {
        if (scenario.population() == null && release.populations().size() != 1) {
            throw new BadInputException(
                    "The scenario must name a population. The data hold " + String.join(", ", release.codes()) + ".");
        }
        return scenario.population() == null ? release.populations().get(0) : release.get(scenario.population());
    }

    /** The values from which the paths start, by the names of their fields. */
    public Map<String, Double> startingValues() {
        Schedule observed = start.observed();
        Map<String, Double> values =
                new TreeMap<>(Map.of("tfr", observed.tfr(), "mab", observed.mab(), "sdab", observed.sdab()));
        try {
            QuadraticSpline spline = QuadraticSpline.of(QuadraticSpline.fit(observed));
            values.putAll(Map.of("alpha", spline.alpha(), "peak", spline.peak(), "half", spline.half()));
        } catch (SkippedException tooFewAges) {
            return values;
        }
        return values;
    }

    public List<String> notes() {
        return Stream.of(
                        "This is a scenario: it follows from the assumptions given, and is no forecast.",
                        JumpOff.womenNote(jumpOff)
                                .orElse(
                                        "There are no births, since the data have no exposures and no women were given."),
                        warning == null ? null : "Warning: " + warning)
                .filter(Objects::nonNull)
                .toList();
    }

    public Table table() {
        return new Table(
                COLUMNS, variants.entrySet().stream().flatMap(variant -> rows(variant.getKey(), variant.getValue())));
    }

    private Stream<Row> rows(String variant, double[][] rates) {
        Frame frame = start.frame();
        Stream.Builder<Row> rows = Stream.builder();
        for (int h = 0; h < rates.length; h++) {
            for (int x = 0; x < rates[h].length; x++) {
                rows.add(row(variant, Measure.ASFR, h, frame.ages().first() + x, rates[h][x]));
            }
        }
        List<Schedule> schedules = Arrays.stream(rates)
                .map(year -> Schedules.single(frame.ages(), frame.definition(), year))
                .toList();
        IntStream.range(0, rates.length)
                .forEach(h -> rows.add(
                        row(variant, Measure.TFR, h, null, schedules.get(h).tfr())));
        IntStream.range(0, rates.length)
                .forEach(h -> rows.add(
                        row(variant, Measure.MAB, h, null, schedules.get(h).mab())));
        Births.of(jumpOff, frame).ifPresent(births -> {
            double[] totals = new double[frame.horizon()];
            births.project(rates, frame.ages(), totals);
            IntStream.range(0, births.horizon())
                    .forEach(h -> rows.add(row(variant, Measure.BIRTHS, h, null, totals[h])));
        });
        return rows.build();
    }

    private Row row(String variant, Measure measure, int yearIndex, @Nullable Integer age, double value) {
        int origin = start.frame().origin();
        return Row.of(name, start.history().code(), variant, origin, measure.id(), origin + 1 + yearIndex, age, value);
    }

    private double[][] checked(double[][] rates) {
        for (int h = 0; h < rates.length; h++) {
            if (!Arrays.stream(rates[h]).allMatch(rate -> rate >= 0 && rate <= 1)) {
                throw new BadInputException("In " + (start.frame().origin() + 1 + h)
                        + " the assumptions give rates outside 0 to 1 birth per woman.");
            }
        }
        return rates;
    }
}
