package org.fertcast.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;

/** One population, method and origin. */
record ForecastJob(Population population, Specification specification, int origin) {
    /** By population, then method, then origin. */
    static List<ForecastJob> all(
            List<Population> populations, List<Specification> specifications, Function<Population, IntStream> origins) {
        return populations.stream()
                .flatMap(population -> specifications.stream()
                        .flatMap(specification -> origins.apply(population)
                                .mapToObj(origin -> new ForecastJob(population, specification, origin))))
                .toList();
    }

    /** What {@code use} makes of the forecast. A skip or failure is remarked on, and does not stop other jobs. */
    <R> Optional<R> run(Fitting fitting, ForecastOptions options, Messages messages, Function<Forecast, R> use) {
        String method = specification.method();
        String code = population.code();
        try {
            FittedMethod fitted = fitting.fit(
                    specification,
                    code,
                    origin,
                    share -> messages.progress(
                            "Fitting " + method + " to " + code + " " + origin + ": " + (int) (100 * share) + "%."));
            Forecast forecast = Projector.project(fitted, options.horizon(), options.women(code));
            Provenance told = options.showsBirthsOrCohorts() ? forecast.provenance() : fitted.provenance();
            told.notes().forEach(note -> messages.remark("Note", method, code, origin, note));
            String warning = forecast.provenance().warning();
            if (warning != null) {
                messages.remark("Warning", method, code, origin, warning);
            }
            return Optional.of(use.apply(forecast));
        } catch (SkippedException e) {
            messages.remark("Skipped", method, code, origin, String.valueOf(e.getMessage()));
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            messages.failure(method, code, origin, e);
        }
        return Optional.empty();
    }
}
