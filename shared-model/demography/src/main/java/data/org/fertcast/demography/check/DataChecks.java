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
    /** The number of recent years in which a break is warned of. An older break has little bearing on a forecast. */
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

    /** Returns all findings on a population, sorted by year. A wrong unit is dated to the population's last year. */
    public static List<Finding> of(Population population) {
        return Stream.of(Steps.inFertility(population), Steps.inWomen(population), WomenUnits.of(population))
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Finding::year))
                .toList();
    }

    /** Returns the warnings that bear on a forecast from the last year: wrong units, and recent breaks. */
    public static List<Notice> notices(Population seen) {
        int last = seen.lastYear();
        return of(seen).stream()
                .filter(finding -> finding.kind() == Kind.UNIT || finding.year() > last - RECENT_YEARS)
                .map(Finding::notice)
                .toList();
    }

    /** Checks the user's projected women against the women in the last year of the data. */
    public static List<Finding> ofWomen(Population seen, Surface women) {
        int last = seen.lastYear();
        return ofWomen(
                last,
                seen.rates().ages().firstAge(),
                SingleAges.spread(seen.rates().ages(), seen.schedule(last).exposure()),
                women);
    }

    /** Checks the user's projected women against those observed in a year by single age, which are NaN if unknown. */
    public static List<Finding> ofWomen(int year, int firstAge, double[] observed, Surface women) {
        return WomenUnits.ofGiven(year, firstAge, observed, women);
    }

    /** Returns the warnings of {@link #ofWomen(int, int, double[], Surface)}. */
    public static List<Notice> noticesOfWomen(int origin, int firstAge, double[] observed, Surface women) {
        return ofWomen(origin, firstAge, observed, women).stream()
                .map(Finding::notice)
                .toList();
    }
}
