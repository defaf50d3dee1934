package org.fertcast.support;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.jspecify.annotations.Nullable;

/**
 * The ages, fitting years, seed and settings with which the services run every forecasting method. The fit service's
 * forecasts and the forecast service's scenarios both take them from here, so that the two agree.
 */
public final class MethodOptions {
    private static final Pattern SETTING = Pattern.compile("\\s*([^.=\\s]+)\\.([^=\\s]+)\\s*=(.*)");

    private final @Nullable Range ages;
    private final @Nullable Range fitYears;
    private final long seed;
    private final Map<String, Map<String, String>> settings;

    /**
     * Reads the values of {@code fertcast.run.ages}, {@code fit-years}, {@code seed} and {@code method-settings}. Throws
     * {@link BadInputException} if one is malformed or names an unknown method or setting.
     */
    public MethodOptions(Optional<String> ages, Optional<String> fitYears, long seed, Optional<String> settings) {
        this.ages = ages.map(Range::parse).orElse(null);
        this.fitYears = fitYears.map(Range::parse).orElse(null);
        this.seed = seed;
        this.settings = parseSettings(settings);
        this.settings.keySet().forEach(this::specification);
    }

    /** The range of mothers' ages that is used, or null for all ages. */
    public @Nullable Range ages() {
        return ages;
    }

    /** Returns the specification of the method with this id, with the configured ages, years, seed and settings. */
    public Specification specification(String id) {
        return Specification.of(Methods.get(id), settings.getOrDefault(id, Map.of()), ages, fitYears, seed);
    }

    /** Reads settings of the form ID.NAME=VALUE, separated by semicolons, into a map by id and then by name. */
    public static Map<String, Map<String, String>> parseSettings(Optional<String> text) {
        Map<String, Map<String, String>> settings = new TreeMap<>();
        Pattern.compile(";")
                .splitAsStream(text.orElse(""))
                .filter(part -> !part.isBlank())
                .forEach(part -> {
                    Matcher match = SETTING.matcher(part);
                    if (!match.matches()) {
                        throw new BadInputException("The setting '" + part + "' is not of the form ID.NAME=VALUE.");
                    }
                    settings.computeIfAbsent(match.group(1), id -> new TreeMap<>())
                            .put(match.group(2), match.group(3));
                });
        return settings;
    }
}
