package org.fertcast.demography.check;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.Notice;

/** Checks data for an incomplete last year, breaks in a series, and women in the wrong unit. It changes no data. */
@Internal
public final class DataChecks {
    /**
     * An abrupt step in the TFR or the number of women causes a warning only if it lies in this many latest years. An
     * older step has little bearing on a forecast.
     */
    private static final int RECENT_YEARS = 15;

    public enum Kind {
        INCOMPLETE_YEAR,
        BREAK,
        UNIT
    }

    /** A suspected problem in the data of one year. The notice does not name the population. */
    public record Finding(Kind kind, int year, Notice notice) {
        public String message() {
            return notice.text();
        }
    }

    private DataChecks() {}

    /**
     * Returns all suspected errors in a population's data, sorted by year. Women counted in the wrong unit, such as
     * thousands, are reported under the population's last year.
     */
    public static List<Finding> of(Population population) {
        return Stream.of(Steps.inFertility(population), Steps.inWomen(population), WomenUnits.of(population))
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Finding::year))
                .toList();
    }

    /**
     * Returns the warnings about the data that bear on a forecast from the last year: women counted in the wrong unit,
     * and recent abrupt steps in the TFR or the number of women.
     */
    public static List<Notice> notices(Population seen) {
        return notices(seen, List.of());
    }

    /** Returns the same warnings, less those of steps in the years in which the territory is known to have changed. */
    public static List<Notice> notices(Population seen, List<Integer> explained) {
        int last = seen.lastYear();
        return of(seen).stream()
                .filter(finding -> finding.kind() != Kind.BREAK || !explained.contains(finding.year()))
                .filter(finding -> finding.kind() == Kind.UNIT || finding.year() > last - RECENT_YEARS)
                .map(Finding::notice)
                .toList();
    }

    /**
     * Looks for a wrong unit or a sudden jump in the future numbers of women that the user gave, comparing them with
     * the women in the last year of the data.
     */
    public static List<Finding> ofWomen(Population seen, Surface women) {
        int last = seen.lastYear();
        return ofWomen(
                last,
                seen.rates().ages().firstAge(),
                SingleAges.spread(seen.rates().ages(), seen.schedule(last).exposure()),
                women);
    }

    /**
     * Looks for a wrong unit or a sudden jump in the future numbers of women that the user gave. {@code observed} holds
     * the women of {@code year} by single age, with NaN where unknown, for comparison.
     */
    public static List<Finding> ofWomen(int year, int firstAge, double[] observed, Surface women) {
        return WomenUnits.ofGiven(year, firstAge, observed, women);
    }

    /** Returns warnings of a wrong unit or a sudden jump in the future numbers of women that the user gave. */
    public static List<Notice> noticesOfWomen(int origin, int firstAge, double[] observed, Surface women) {
        return ofWomen(origin, firstAge, observed, women).stream()
                .map(Finding::notice)
                .toList();
    }
}
