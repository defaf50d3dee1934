package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.evidence.PartBirths.Reported;

/**
 * Estimates a middle region's births from those of some of its sub-regions, for the years in which it has none. The
 * others are taken to have kept their share of the region above. Without this, a town's lost births would have to be
 * made up by the few other towns of its province, and not by the whole nation.
 */
@Internal
public final class SomePartsBirths {
    /** The standard deviation of a year's change in the log share of the sub-regions that have not reported. */
    private static final double UNREPORTED_ERROR = 0.02;

    /** One sub-region's births of one year, and its births in the origin year. */
    private record Term(double atOrigin, Reported year) {
        double expected() {
            return atOrigin * year.expected();
        }

        /**
         * Whether the births are too far from an unchanged share to be used. The sub-region's forecast warns of that.
         */
        boolean isAbsurd() {
            double distance = Math.abs(StrictMath.log((year.births() + 0.5) / (expected() + 0.5)));
            return distance > Math.max(PartBirths.ABSURD, PartBirths.DEVIATIONS / Math.sqrt(expected() + 0.5));
        }
    }

    private SomePartsBirths() {}

    /**
     * Returns a middle region's own births with the estimates added.
     *
     * @param parts the births of its sub-regions, compared with the same region above as its own are
     */
    public static PartBirths addTo(PartBirths own, List<PartBirths> parts, int origin) {
        Map<Integer, Reported> years = new TreeMap<>();
        parts.stream()
                .flatMap(part -> part.years().stream().map(year -> new Term(part.atOrigin(), year)))
                .filter(term -> term.expected() > 0 && !term.isAbsurd())
                .collect(Collectors.groupingBy(term -> term.year().year()))
                .forEach((year, terms) -> years.put(year, estimate(own.atOrigin(), terms, year - origin)));
        own.years().forEach(year -> years.put(year.year(), year));
        return new PartBirths(own.atOrigin(), List.copyOf(years.values()), own.notices());
    }

    private static Reported estimate(double atOrigin, List<Term> terms, int h) {
        double all =
                Math.max(atOrigin, terms.stream().mapToDouble(Term::atOrigin).sum());
        double covered = 0;
        double change = 0;
        double expected = 0;
        double fraction = 0;
        double variance = 0;
        for (Term term : terms) {
            double weight = term.atOrigin() / all;
            covered += weight;
            change += weight * (term.year().births() / term.expected() - 1);
            expected += weight * term.year().expected();
            fraction += weight * term.year().fraction();
            variance += weight * weight * term.year().variance();
        }
        double unreported = (1 - covered) * UNREPORTED_ERROR * h;
        YearMonth through = terms.stream()
                .map(term -> term.year().through())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return new Reported(
                through,
                atOrigin * expected / covered * (1 + change),
                Math.min(1, fraction),
                expected / covered,
                variance + unreported * unreported,
                terms.stream()
                        .mapToDouble(term -> term.year().wholeVariance())
                        .max()
                        .orElseThrow(),
                false);
    }
}
