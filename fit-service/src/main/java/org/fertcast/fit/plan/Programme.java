package org.fertcast.fit.plan;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;
import org.jspecify.annotations.Nullable;

/** The configuration resolved into specifications. A bad setting stops the service at its start. */
@Startup
@Singleton
public final class Programme {

    private final RunConfig config;
    private final Map<String, Map<String, String>> methodSettings;
    private final List<Specification> methods;
    private final List<Specification> slowMethods;
    private final List<Specification> models;

    Programme(RunConfig config) {
        if (config.horizon() < 1 || config.horizon() > Projector.LONGEST_HORIZON || config.backtests() < 0) {
            throw new BadInputException("fertcast.run.horizon must be 1 to " + Projector.LONGEST_HORIZON
                    + ", and fertcast.run.backtests 0 or more.");
        }
        this.config = config;
        methodSettings = parse(config.methodSettings());
        methodSettings.keySet().forEach(this::method);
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
        Map<String, Map<String, String>> modelSettings = parse(config.modelSettings());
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
                                range(config.ages()),
                                null,
                                0))
                        .toList();
    }

    /** A method as configured. */
    Specification method(String id) {
        Map<String, String> chosen = methodSettings.getOrDefault(id, Map.of());
        return Specification.of(Methods.get(id), chosen, range(config.ages()), range(config.fitYears()), config.seed());
    }

    List<Specification> methods() {
        return methods;
    }

    List<Specification> slowMethods(String population) {
        return config.slowPopulations().orElse(List.of()).contains(population)
                ? slowMethods.stream().filter(slow -> !methods.contains(slow)).toList()
                : List.of();
    }

    List<Specification> models() {
        return models;
    }

    int horizon() {
        return config.horizon();
    }

    int backtests() {
        return config.backtests();
    }

    boolean borrows(String dataset) {
        return config.borrowers().orElse(List.of()).contains(dataset);
    }

    /** The hash of all that a plan depends on beside the data. */
    String hash(@Nullable String borrowed) {
        Digest digest = new Digest()
                .add(Fitting.VERSION)
                .add(horizon())
                .add(backtests())
                .add(String.valueOf(borrowed))
                .add(config.slowPopulations().orElse(List.of()).toString());
        Stream.concat(methods.stream(), slowMethods.stream())
                .forEach(method ->
                        method.addTo(digest).add(Methods.get(method.method()).version()));
        models.forEach(
                model -> model.addTo(digest).add(Models.get(model.method()).version()));
        return digest.hex();
    }

    private static @Nullable Range range(Optional<String> text) {
        return text.map(Range::parse).orElse(null);
    }

    private static Map<String, Map<String, String>> parse(Optional<String> text) {
        Pattern form = Pattern.compile("\\s*([^.=\\s]+)\\.([^=\\s]+)\\s*=(.*)");
        Map<String, Map<String, String>> settings = new TreeMap<>();
        Pattern.compile(";")
                .splitAsStream(text.orElse(""))
                .filter(part -> !part.isBlank())
                .forEach(part -> {
                    Matcher match = form.matcher(part);
                    if (!match.matches()) {
                        throw new BadInputException("The setting '" + part + "' is not of the form ID.NAME=VALUE.");
                    }
                    settings.computeIfAbsent(match.group(1), id -> new TreeMap<>())
                            .put(match.group(2), match.group(3));
                });
        return settings;
    }
}
