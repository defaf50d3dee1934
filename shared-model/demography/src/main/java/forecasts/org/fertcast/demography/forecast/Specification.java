package org.fertcast.demography.forecast;

import java.util.Map;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.jspecify.annotations.Nullable;

/**
 * How to forecast: a method, with a value for each of its settings (the user's choice, or else the default).
 *
 * @param ages the ages used; null for all
 * @param years the fitting years; null for all up to the origin
 */
public record Specification(
        Settings settings, @Nullable Range ages, @Nullable Range years, long seed, Conditions conditions) {
    public static final long DEFAULT_SEED = 1;

    public Specification(Settings settings, @Nullable Range ages, @Nullable Range years, long seed) {
        this(settings, ages, years, seed, Conditions.DEFAULT);
    }

    public static Specification of(
            Method method, Map<String, String> chosen, @Nullable Range ages, @Nullable Range years, long seed) {
        Settings settings = Settings.resolve(method.id(), method.settings(), chosen);
        method.check(settings);
        return new Specification(settings, ages, years, seed);
    }

    /** Returns the specification of a method with its default settings and seed, for all ages and years. */
    public static Specification of(Method method) {
        return of(method, Map.of(), null, null, DEFAULT_SEED);
    }

    public String method() {
        return settings.owner();
    }

    public Specification with(Conditions others) {
        return new Specification(settings, ages, years, seed, others);
    }

    /**
     * Returns the name under which the forecast is listed: the name of the user's scenario (a forecast under targets
     * that the user set) if it is one, or else the method's id.
     */
    public String name() {
        Projection projection = conditions.projection();
        return projection == null ? method() : projection.name();
    }

    /**
     * Adds the settings, ages, years and seed to a hash. The conditions (later evidence, the rule for migration and the
     * user's targets) are left out, because whether they affect the result depends on the data.
     */
    public Digest addTo(Digest digest) {
        return settings.addTo(digest)
                .add(String.valueOf(ages))
                .add(String.valueOf(years))
                .add(seed);
    }
}
