package org.fertcast.fit.plan;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.score.Scores;
import org.fertcast.fit.work.LoadedRelease;
import org.fertcast.support.MethodOptions;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@link RunConfig} into the full settings with which each forecasting method and each model of rates by age is
 * run. A bad setting stops the service at its start.
 */
@Startup
@Singleton
public final class RunSettings {

    /**
     * The approximate number of forecasts that are made by default for a data release with very many populations. It
     * decides the number of backtests.
     */
    private static final int FORECASTS_OF_A_LARGE_RELEASE = 30_000;

    /**
     * The methods, models and number of backtests that are run for one release.
     *
     * @param note a sentence that says why the run is smaller than usual; null if it is not
     */
    record Scope(
            List<Specification> methods,
            List<Specification> models,
            int backtests,
            @Nullable String note) {}

    private final RunConfig config;
    private final Conditions conditions;
    private final Evidence backtestEvidence;
    private final MethodOptions options;
    private final List<Specification> methods;
    private final List<Specification> slowMethods;
    private final List<Specification> models;

    public RunSettings(RunConfig config) {
        if (config.horizon() < 1
                || config.horizon() > Forecaster.LONGEST_HORIZON
                || config.backtests().orElse(0) < 0) {
            throw new BadInputException("fertcast.run.horizon must be 1 to " + Forecaster.LONGEST_HORIZON
                    + ", and fertcast.run.backtests 0 or more.");
        }
        if (config.keepReleases().orElse(1) < 1) {
            throw new BadInputException("fertcast.run.keep-releases must be 1 or more.");
        }
        this.config = config;
        conditions = Conditions.DEFAULT.with(Migration.of(config.migration()));
        backtestEvidence = new Evidence(config.backtestEvidence());
        options = new MethodOptions(config.ages(), config.fitYears(), config.seed(), config.methodSettings());
        methods = config
                .methods()
                .orElseGet(() -> Methods.routine().stream().map(Method::id).toList())
                .stream()
                .distinct()
                .map(this::method)
                .toList();
        slowMethods = config.slowPopulations().isEmpty()
                ? List.of()
                : config.slowMethods().stream().distinct().map(this::method).toList();
        Map<String, Map<String, String>> modelSettings = MethodOptions.parseSettings(config.modelSettings());
        modelSettings.keySet().forEach(Models::get);
        models =
                config
                        .models()
                        .map(ids -> ids.stream().distinct().map(Models::get).toList())
                        .orElseGet(Models::all)
                        .stream()
                        .map(model -> new Specification(
                                Settings.resolve(
                                        model.id(), model.settings(), modelSettings.getOrDefault(model.id(), Map.of())),
                                options.ages(),
                                null,
                                0))
                        .toList();
    }

    /**
     * Returns how a forecasting method is to be run: with the configured settings, ages, years, seed and assumption
     * about migration.
     */
    Specification method(String id) {
        return options.specification(id).with(conditions);
    }

    /**
     * Returns how to forecast under a projection (a user's named set of targets, such as a TFR in 2050): with the
     * method that supports targets, and using all data from after the origin.
     */
    Specification projection(Projection projection) {
        return method(Methods.with(Ability.TARGETS).id())
                .with(conditions.with(Evidence.ALL).withProjection(projection));
    }

    /**
     * Returns what is run for a release with this many populations. A large release gets fewer methods, backtests and
     * models, unless the configuration names them.
     */
    Scope scope(int populations) {
        if (populations <= LoadedRelease.LARGE) {
            return new Scope(methods, models, config.backtests().orElse(Origins.DEFAULT_BACKTESTS), null);
        }
        List<Specification> fewer = config.methods().isPresent()
                ? methods
                : List.of(method(Methods.preferred().id()), method(Scores.BASELINE));
        int affordable = FORECASTS_OF_A_LARGE_RELEASE / (populations * fewer.size()) - 1;
        int backtests = config.backtests().orElse(Math.max(1, Math.min(affordable, Origins.DEFAULT_BACKTESTS)));
        List<Specification> fitted = config.models().isPresent() ? models : List.of();
        boolean allSet = config.methods().isPresent()
                && config.backtests().isPresent()
                && config.models().isPresent();
        String note = String.format(
                Locale.ROOT,
                "With %,d populations the plan is smaller than usual: the methods %s, %d backtests and %d schedule models."
                        + " fertcast.run.methods, fertcast.run.backtests and fertcast.run.models change that.",
                populations,
                fewer.stream().map(Specification::method).collect(Collectors.joining(", ")),
                backtests,
                fitted.size());
        return new Scope(fewer, fitted, backtests, allSet ? null : note);
    }

    List<Specification> slowMethods(String population, Scope scope) {
        return config.slowPopulations().orElse(List.of()).contains(population)
                ? slowMethods.stream()
                        .filter(slow -> !scope.methods().contains(slow))
                        .toList()
                : List.of();
    }

    int horizon() {
        return config.horizon();
    }

    Evidence backtestEvidence() {
        return backtestEvidence;
    }

    Optional<Integer> keepReleases() {
        return config.keepReleases();
    }

    boolean borrows(String dataset) {
        return config.borrowers().orElse(List.of()).contains(dataset);
    }

    /**
     * The hash of all that decides which jobs are planned for a data release, apart from the release's own data. The
     * pipeline's version follows it, for {@link Plan#pipelineVersion}.
     */
    String hash(int populations, @Nullable String borrowed) {
        Scope scope = scope(populations);
        Digest digest = new Digest()
                .add(Forecaster.version())
                .add(horizon())
                .add(scope.backtests())
                .add(backtestEvidence.months())
                .add(conditions.encode())
                .add(String.valueOf(borrowed))
                .add(config.slowPopulations().orElse(List.of()).toString());
        Stream.concat(scope.methods().stream(), slowMethods.stream())
                .forEach(method ->
                        method.addTo(digest).add(Methods.get(method.method()).version()));
        scope.models()
                .forEach(model ->
                        model.addTo(digest).add(Models.get(model.method()).version()));
        return digest.hex() + "/" + Forecaster.version();
    }
}
