package org.fertcast.demography.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.pipeline.ScenarioBasis;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;

/** What a scenario implies: rates by age and year, TFR, mean age and, where women are known, births. */
public final class ScenarioResult {
    /**
     * The columns of a scenario's table. They differ from those of a forecast, so that the two tables cannot be
     * concatenated by mistake.
     */
    public static final List<String> COLUMNS =
            List.of("scenario", "population", "variant", "origin", "measure", "year", "age", "value");

    private final String name;
    private final Start start;
    private final Map<String, double[][]> variants = new LinkedHashMap<>();
    private final ScenarioBasis basis;
    private final List<Notice> notices = new ArrayList<>(List.of(ForecastNotice.SCENARIO.with()));

    /**
     * Computes the future rates that the scenario's assumptions imply. The first {@code knownYears} years after the
     * origin instead keep the rates that were estimated from observed totals of births or TFR.
     */
    private ScenarioResult(Scenario scenario, Release release, ScenarioBasis basis, int knownYears, int horizon) {
        this.name = Objects.requireNonNullElse(scenario.name(), "scenario");
        this.basis = basis;
        start = new Start(release, basis.history(), basis.rates(knownYears), horizon);
        double[][] main = checked(scenario.assumption().rates(start));
        Variants around = scenario.variants();
        if (around != null) {
            variants.put("low", start.afterKnownYears(checked(around.low(start, main))));
        }
        variants.put("main", start.afterKnownYears(main));
        if (around != null) {
            variants.put("high", start.afterKnownYears(checked(around.high(start, main))));
        }
        if (basis.women(start.afterKnownYears(main)).length == 0) {
            notices.add(ForecastNotice.SCENARIO_WITHOUT_WOMEN.with());
        }
        notices.addAll(basis.notices());
        if (knownYears > 0) {
            notices.add(
                    ForecastNotice.SCENARIO_AFTER_KNOWN_YEARS.with(start.frame().origin()));
        }
        notices.addAll(start.unused());
    }

    /**
     * Computes the rates and births that a scenario implies. If {@code women} is not null, it replaces the future
     * numbers of women stated in the scenario. Throws {@link BadInputException} if the scenario's assumptions are
     * invalid or impossible.
     */
    public static ScenarioResult of(Scenario scenario, Release release, @Nullable Surface women) {
        return of(scenario, release, women, Migration.RECENT);
    }

    /**
     * Computes the rates and births that a scenario implies. If no future numbers of women are given, they are
     * projected under the assumption {@code migration}.
     */
    public static ScenarioResult of(Scenario scenario, Release release, @Nullable Surface women, Migration migration) {
        return of(scenario, new Forecaster(release), specification(evidence(scenario), migration), women);
    }

    /**
     * Computes the rates and births that a scenario implies, consistently with the forecast of the given specification.
     * It uses that forecast's women, and that forecast's rates in the years that have observed totals of births or TFR.
     * Women that the forecaster was given for the population replace those stated in the scenario. Throws
     * {@link BadInputException} if the scenario's assumptions are invalid or impossible.
     */
    public static ScenarioResult of(Scenario scenario, Forecaster forecaster, Specification specification) {
        return of(scenario, forecaster, specification, null);
    }

    /**
     * Returns the specification of the forecast from which a scenario takes its future numbers of women, and its rates
     * in the years that have observed totals of births or TFR. It names the method that can use such totals, with its
     * default settings.
     */
    public static Specification specification(Evidence evidence, Migration migration) {
        return Specification.of(method()).with(new Conditions(evidence, migration, null));
    }

    /** Returns the method whose forecast gives a scenario its women, and its rates in years with observed totals. */
    public static Method method() {
        return Methods.with(Ability.EVIDENCE);
    }

    /**
     * Returns the job of the forecast on which a scenario builds. Unless the scenario names its origin, that is the
     * population's last year with a rate at each of the specification's ages.
     */
    public static Job job(Scenario scenario, Release release, Specification specification) {
        Population population = population(scenario, release);
        int lastYear = Objects.requireNonNullElse(population.within(null, specification.ages()), population)
                .lastYear();
        return new Job(specification, population.code(), Objects.requireNonNullElse(scenario.origin(), lastYear));
    }

    /**
     * Returns which data from after the origin, such as monthly births, a scenario uses by default: all, or none if it
     * names its origin.
     */
    public static Evidence evidence(Scenario scenario) {
        return scenario.origin() == null ? Evidence.ALL : Evidence.NONE;
    }

    private static ScenarioResult of(
            Scenario scenario, Forecaster forecaster, Specification specification, @Nullable Surface women) {
        Release release = forecaster.release();
        Job job = job(scenario, release, specification);
        int origin = job.origin();
        int horizon = Objects.requireNonNullElse(scenario.horizon(), Forecaster.DEFAULT_HORIZON);
        Forecaster.checkHorizon(horizon);
        Surface own =
                women != null || scenario.women() == null || forecaster.women().containsKey(job.population())
                        ? women
                        : scenario.women().surface(origin, horizon);
        ScenarioBasis basis = basis(forecaster, job, horizon, own);
        KnownYears known = basis.known();
        int estimated = known.estimated().stream().reduce(origin, Math::max);
        int partial = known.partial().stream().reduce(estimated, Math::max);
        ScenarioResult result = new ScenarioResult(scenario, release, basis, partial - origin, horizon);
        // If the scenario assumes a value for a year in which only some months have been observed, that value is used,
        // and not the forecast from those months. A user's target for a forecast has the same precedence.
        return result.start.lastYearUnused() > estimated
                ? new ScenarioResult(scenario, release, basis, estimated - origin, horizon)
                : result;
    }

    /**
     * Returns what the scenario builds on: the observed rates, the rates of later years that have observed totals, and
     * the future numbers of women. Numbers of women given with the scenario are among its assumptions, so they are
     * refused if they cannot be used.
     */
    private static ScenarioBasis basis(Forecaster forecaster, Job job, int horizon, @Nullable Surface own) {
        Population population = forecaster.release().get(job.population());
        Range years = job.specification().years();
        if (years != null && !years.contains(job.origin())) {
            throw new BadInputException("The scenario starts from " + job.origin()
                    + ", which lies outside the fitting years " + years + ". Give it an origin within them.");
        }
        History history = job.origin() < 0
                ? null
                : History.of(
                        population,
                        new Range(0, job.origin()),
                        job.specification().ages());
        if (history == null
                || history.rates().lastYear() != job.origin()
                || !(Vectors.sum(history.rates().row(job.origin())) > 0)) {
            throw new BadInputException("A scenario starts from a year with births and a rate at every age. "
                    + population.code() + " has none in " + job.origin() + ".");
        }
        if (own == null) {
            return forecaster.scenarioBasis(job, horizon);
        }
        Map<String, Surface> women = new HashMap<>(forecaster.women());
        women.put(job.population(), own);
        ScenarioBasis basis = forecaster.withWomen(women).scenarioBasis(job, horizon);
        for (Notice notice : basis.notices()) {
            if (notice.is(ForecastNotice.WOMEN_UNUSABLE) && notice.equals(notice.original())) {
                throw new BadInputException(notice.arguments().getOrDefault("reason", notice.text()));
            }
        }
        return basis;
    }

    /** Returns the population that the scenario names, or the release's only population if it names none. */
    public static Population population(Scenario scenario, Release release) {
        if (scenario.population() == null && release.populations().size() != 1) {
            throw new BadInputException(
                    "The scenario must name a population. The data hold " + String.join(", ", release.codes()) + ".");
        }
        return scenario.population() == null ? release.populations().get(0) : release.get(scenario.population());
    }

    /**
     * Returns the last year before the scenario's assumptions take effect: the origin, or the last later year whose
     * rates are estimated from observed totals of births or TFR.
     */
    public int startingYear() {
        return start.frame().origin();
    }

    /**
     * Returns the TFR, the mean age and the other measures of the rates in the scenario's starting year, from which its
     * assumed values set out. They are keyed by the scenario's field names, such as "tfr" and "peak".
     */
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

    /** Returns the notices as sentences. Each warning starts with "Warning: ". */
    public List<String> notes() {
        return sentences(notices());
    }

    /** Returns notices as sentences in the form of {@link #notes}. */
    @Internal
    public static List<String> sentences(List<Notice> notices) {
        return notices.stream()
                .map(notice -> (notice.severity() == Severity.WARNING ? "Warning: " : "") + notice.text())
                .toList();
    }

    /**
     * Returns the notes and warnings about the scenario's data, about the years after the origin whose rates are
     * estimated from observed totals of births or TFR, and about its future numbers of women.
     */
    public List<Notice> notices() {
        return notices.stream().distinct().toList();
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
        double[][] women = basis.women(rates);
        IntStream.range(0, women.length)
                .forEach(h -> rows.add(row(variant, Measure.BIRTHS, h, null, Vectors.dot(rates[h], women[h]))));
        return rows.build();
    }

    private Row row(String variant, Measure measure, int yearIndex, @Nullable Integer age, double value) {
        int origin = start.origin();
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
