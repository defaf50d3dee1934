package org.fertcast.evaluation;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.Event;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.Recipe;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.SupplementPublished;

/** The events that the other services would publish for one release, with real forecasts of simulated data. */
public final class TestRun {
    private static final Map<String, Event> RESULTS = new HashMap<>();

    private static final Map<String, Event> FITS = new HashMap<>();

    private final Release data;
    private final Fitting fitting;
    private final ReleasePublished manifest;
    private final List<SupplementPublished> supplements;
    private final Map<String, List<RunPlanned.Job>> jobs = new TreeMap<>();
    private final List<Event> results = new ArrayList<>();

    /** Creates the events of one release. The sequence number sets the release's order and its time of arrival. */
    public TestRun(String id, long sequence, TestRun previous, Release data) {
        this.data = data;
        fitting = new Fitting(data);
        supplements = SupplementPublished.of(data.supplements(), sequence);
        manifest = new ReleasePublished(
                id,
                "simulated",
                sequence,
                previous == null ? null : previous.manifest.id(),
                Instant.parse("2024-01-01T00:00:00Z").plusSeconds(sequence),
                true,
                SimulatedData.CITATION,
                data.populations().stream()
                        .map(one -> new ReleasePublished.Entry(
                                one.code(), one.name(), one.hash(), one.rates().firstYear(), one.lastYear(), null))
                        .toList(),
                sequence,
                supplements.stream().map(SupplementPublished::entry).toList());
    }

    /** The data as they stood some years earlier. */
    public static Release earlier(Release data, int years) {
        return new Release(data.populations().stream()
                .map(one -> one.within(new Range(0, one.lastYear() - years), null))
                .toList());
    }

    /** Plans each method for every population, from its last year and from {@code backtests} earlier origins. */
    public TestRun plan(int backtests, String... methods) {
        for (String method : methods) {
            for (Population population : data.populations()) {
                Origins.of(population, backtests).stream()
                        .forEach(origin -> add(Specification.of(Methods.get(method)), population, origin, null));
            }
        }
        return this;
    }

    /**
     * Plans one forecast. {@code version} is the version of the user's targets that the forecast is to meet, or null if
     * it has no targets.
     */
    public TestRun add(Specification specification, Population population, int origin, Integer version) {
        String code = population.code();
        String id = fitting.id(specification, code, origin);
        boolean current = origin == population.lastYear();
        Fitting.Inputs inputs = fitting.inputs(specification, code, origin);
        Evidence evidence = specification.conditions().evidence();
        jobs.computeIfAbsent(code, key -> new ArrayList<>())
                .add(new RunPlanned.Job(
                        id,
                        current ? JobKind.CURRENT : JobKind.BACKTEST,
                        specification.name(),
                        origin,
                        false,
                        evidence.equals(Evidence.NONE) ? null : evidence.toString(),
                        fitting.evidenceThrough(specification, code, origin)
                                .map(YearMonth::toString)
                                .orElse(null),
                        version,
                        current
                                ? new RunPlanned.Inputs(
                                        inputs.rates(), inputs.totals(), inputs.others(), inputs.version())
                                : null));
        results.add(RESULTS.computeIfAbsent(id, key -> {
            try {
                FittedMethod fit = fitting.fit(specification, code, origin);
                JobRequested job = new JobRequested(
                        id, 1, JobKind.CURRENT, "", null, code, Recipe.of(specification), origin, 30, 1);
                FITS.put(id, MethodFitted.of(job, fit));
                return ForecastProjected.of(id, 1, Projector.project(fit, Projector.DEFAULT_HORIZON));
            } catch (SkippedException e) {
                return JobEnded.of(id, 1, e);
            }
        }));
        return this;
    }

    public Release data() {
        return data;
    }

    public ReleasePublished manifest() {
        return manifest;
    }

    public List<RunPlanned.Job> jobs() {
        return jobs.values().stream().flatMap(List::stream).toList();
    }

    public List<Event> catalog() {
        List<Event> events = new ArrayList<>(supplements);
        data.populations()
                .forEach(one -> events.add(ObservationsPublished.of(one).at(manifest.sequence())));
        events.add(manifest);
        return events;
    }

    public List<Event> parts(int revision) {
        return jobs.entrySet().stream()
                .<Event>map(own -> new RunPlanned(
                        manifest.id(), revision, jobs.size(), own.getKey(), own.getValue(), manifest.sequence(), null))
                .toList();
    }

    public List<Event> results(int attempt) {
        return results.stream()
                .<Event>map(event -> event instanceof ForecastProjected forecast
                        ? new ForecastProjected(forecast.job(), attempt, forecast.label(), forecast.data())
                        : new JobEnded(event.key(), attempt, false, ((JobEnded) event).reason()))
                .toList();
    }

    public List<Event> fits() {
        return jobs().stream()
                .map(job -> FITS.get(job.id()))
                .filter(Objects::nonNull)
                .toList();
    }

    public List<Event> events() {
        return Stream.of(catalog(), parts(1), results(1)).flatMap(List::stream).toList();
    }

    /**
     * Returns the score cards (each forecast's errors by horizon) that the library computes for this run's backtests.
     */
    public List<ScoreCard> cards() {
        return results.stream()
                .filter(ForecastProjected.class::isInstance)
                .map(ForecastProjected.class::cast)
                .map(event -> ForecastProjected.toForecast(event.label(), event.data()))
                .map(forecast ->
                        Scoring.score(forecast, data.get(forecast.provenance().population()), Scoring.Scope.ALL))
                .toList();
    }
}
