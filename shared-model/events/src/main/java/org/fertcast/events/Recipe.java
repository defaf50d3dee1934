package org.fertcast.events;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.Specification;
import org.jspecify.annotations.Nullable;

/**
 * Names a forecasting method, or a model of the age curve of fertility, with the values of all its settings, in the
 * form that events carry.
 *
 * @param ages the range of ages to use, as {@code A-B}; null for all ages
 * @param years the range of years to fit, as {@code A-B}; null for all years
 * @param conditions the data after the origin that the forecast may see, the assumption about migration for its future
 *     numbers of women, and the user's targets, as encoded by {@link Conditions#encode}; null for the defaults
 */
public record Recipe(
        String id,
        Map<String, String> settings,
        @Nullable String ages,
        @Nullable String years,
        long seed,
        @Nullable String conditions) {
    public Recipe {
        Objects.requireNonNull(id, "id");
        settings = Collections.unmodifiableSortedMap(new TreeMap<>(settings));
    }

    public Recipe(String id, Map<String, String> settings, @Nullable String ages, @Nullable String years, long seed) {
        this(id, settings, ages, years, seed, null);
    }

    public static Recipe of(Specification specification) {
        return new Recipe(
                specification.method(),
                specification.settings().values(),
                text(specification.ages()),
                text(specification.years()),
                specification.seed(),
                specification.conditions().equals(Conditions.DEFAULT)
                        ? null
                        : specification.conditions().encode());
    }

    public Specification toSpecification() {
        return new Specification(
                new Settings(id, settings), range(ages), range(years), seed, Conditions.decode(conditions));
    }

    private static @Nullable String text(@Nullable Range range) {
        return range == null ? null : range.toString();
    }

    private static @Nullable Range range(@Nullable String text) {
        return text == null ? null : Range.parse(text);
    }
}
