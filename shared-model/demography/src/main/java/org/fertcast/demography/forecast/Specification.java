package org.fertcast.demography.forecast;

import java.util.Map;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.jspecify.annotations.Nullable;

/**
 * How to forecast: a method with its resolved settings.
 *
 * @param ages the ages used; null for all
 * @param years the fitting years; null for all up to the origin
 */
public record Specification(
        Settings settings, @Nullable Range ages, @Nullable Range years, long seed) {
    public static final long DEFAULT_SEED = 1;

    public static Specification of(
            Method method, Map<String, String> chosen, @Nullable Range ages, @Nullable Range years, long seed) {
        Settings settings = Settings.resolve(method.id(), method.settings(), chosen);
        method.check(settings);
        return new Specification(settings, ages, years, seed);
    }

    /** The method with all its defaults. */
    public static Specification of(Method method) {
        return of(method, Map.of(), null, null, DEFAULT_SEED);
    }

    public String method() {
        return settings.owner();
    }

    public Digest addTo(Digest digest) {
        return settings.addTo(digest)
                .add(String.valueOf(ages))
                .add(String.valueOf(years))
                .add(seed);
    }
}
