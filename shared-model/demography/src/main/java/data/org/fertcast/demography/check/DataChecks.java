package org.fertcast.demography.check;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/** Looks for an incomplete last year, breaks in a series, and women in the wrong unit. Nothing is changed. */
@Internal
public final class DataChecks {
    /** A break further back than so many years has little bearing on a forecast. */
    private static final int RECENT_YEARS = 15;

    public enum Kind {
        INCOMPLETE_YEAR,
        BREAK,
        UNIT
    }

    /** The message is whole sentences, and does not name the population. */
    public record Finding(Kind kind, int year, String message) {}

    private DataChecks() {}

    /** In the order of the years. A fault of unit carries the last year in which it is seen. */
    public static List<Finding> of(Population population) {
        return Stream.of(Steps.inFertility(population), Steps.inWomen(population), WomenUnits.of(population))
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Finding::year))
                .toList();
    }

    /** The findings that bear on a forecast from the last year, as one warning; null if there are none. */
    public static @Nullable String warning(Population seen) {
        int last = seen.lastYear();
        String warning = of(seen).stream()
                .filter(finding -> finding.kind() == Kind.UNIT || finding.year() > last - RECENT_YEARS)
                .map(Finding::message)
                .collect(Collectors.joining(" "));
        return warning.isEmpty() ? null : warning;
    }

    /** Holds the user's own projection of women against the last year of the data. */
    public static List<Finding> ofWomen(Population seen, Surface women) {
        int last = seen.lastYear();
        return ofWomen(
                last,
                seen.rates().ages().firstAge(),
                SingleAges.spread(seen.rates().ages(), seen.schedule(last).exposure()),
                women);
    }

    /** The same, from the women observed in a year by single age; NaN where they are unknown. */
    public static List<Finding> ofWomen(int year, int firstAge, double[] observed, Surface women) {
        return WomenUnits.ofGiven(year, firstAge, observed, women);
    }

    static Finding finding(Kind kind, int year, String format, Object... values) {
        return new Finding(kind, year, String.format(Locale.ROOT, format, values));
    }
}
