package org.fertcast.cli.combinations;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.Recipe;

/**
 * Makes a random test case's forecasts as the server's services do, passing the fit and the forecast through the JSON
 * of their events.
 */
final class Services {
    private final Draw draw;
    private final DrawnFiles files;
    private final Release release;
    private final Migration migration;
    private final Fitting fitting;
    private final Map<String, Optional<Forecast>> made = new HashMap<>();

    Services(Draw draw, DrawnFiles files) {
        this(draw, files, read(draw, files), draw.migrates ? Migration.RECENT : Migration.NONE);
    }

    private Services(Draw draw, DrawnFiles files, Release release, Migration migration) {
        this.draw = draw;
        this.files = files;
        this.release = release;
        this.migration = migration;
        fitting = new Fitting(release);
    }

    /**
     * Returns a place's forecast, under the test case's TFR target if that applies to the place, or empty if the
     * forecast is skipped.
     */
    Optional<Forecast> forecast(String place) {
        return forecast(place, draw.target.isPresent() && draw.shown().contains(place));
    }

    Optional<Forecast> withoutTarget(String place) {
        return forecast(place, false);
    }

    Services withoutTotals() {
        return new Services(draw, files, release.with(release.supplements().withTotals(Map.of())), migration);
    }

    Services withoutGivenWomen() {
        return new Services(draw, files, release.with(release.supplements().withWomen(Map.of())), migration);
    }

    Services withMigration() {
        return new Services(draw, files, release, Migration.RECENT);
    }

    private Optional<Forecast> forecast(String place, boolean targeted) {
        return made.computeIfAbsent(place + " " + targeted, key -> {
            Specification specification = Specification.of(Methods.preferred())
                    .with(new Conditions(
                            draw.isPast() && draw.totals.isEmpty() ? Evidence.NONE : Evidence.ALL,
                            migration,
                            targeted ? ProjectionJson.parse(files.projection().orElseThrow()) : null));
            try {
                return Optional.of(run(specification, place));
            } catch (SkippedException skipped) {
                return Optional.empty();
            }
        });
    }

    private Forecast run(Specification specification, String place) {
        JobRequested job = new JobRequested(
                fitting.id(specification, place, draw.origin),
                1,
                JobKind.CURRENT,
                "release",
                null,
                place,
                Recipe.of(specification),
                draw.origin,
                draw.yearsAhead(),
                JobKind.CURRENT.version(specification.method()));
        MethodFitted fitted = (MethodFitted) sent(MethodFitted.of(job, fitting.fit(specification, place, draw.origin)));
        Forecast forecast = Projector.project(MethodFitted.toFit(fitted.label(), fitted.data()), fitted.horizon());
        ForecastProjected projected = (ForecastProjected) sent(ForecastProjected.of(job.id(), 1, forecast));
        return ForecastProjected.toForecast(projected.label(), projected.data());
    }

    private static Event sent(Event event) {
        return EventJson.decode(EventJson.encode(event));
    }

    /**
     * Reads the test case's files as a release (one version of a dataset). If the user supplies future numbers of
     * women, the data end at the origin, because the services use such numbers only for a forecast from the data's last
     * year.
     */
    private static Release read(Draw draw, DrawnFiles files) {
        Path data = files.data(draw.women.isEmpty() ? Draw.LAST_YEAR : draw.origin);
        Release read = Readers.read(
                        Stream.concat(Stream.of(data), files.totals().stream())
                                .map(Source::of)
                                .toList(),
                        new ReadOptions(Map.of("age-definition", "completed")))
                .release();
        Map<String, Surface> inFile = files.women()
                .map(file -> Readers.allWomen(List.of(Source.of(file))))
                .orElse(Map.of());
        Map<String, Surface> women = new HashMap<>();
        for (String place : draw.places.all()) {
            draw.womenFor(place).ifPresent(given -> women.put(place, inFile.get(given.name())));
        }
        return DerivedPopulations.addTo(read.with(read.supplements()
                .withWomen(women)
                .withHierarchy(new Hierarchy(draw.places.parents(), files.mergers()))
                .withTerritory(files.territory())));
    }
}
