package org.fertcast.demography.engine;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/**
 * Finds the totals and regions that the stored forecasts in one HTTP response did not use, without loading any rates.
 * A stored forecast does not hold these warnings, because an unused input can change without the forecast's being
 * computed again. An instance is not thread-safe.
 */
@Internal
public final class UnusedByStored {
    /** A region that was fitted by itself, and the last month of totals that its forecast from one origin read. */
    private record Read(String top, int origin, Optional<YearMonth> through) {}

    private final Supplements supplements;
    private final Evidence asked;
    private final Set<String> shown;
    private final Set<Read> read = new HashSet<>();

    /**
     * Starts the search for one response.
     *
     * @param asked the evidence that the request names, since one stored forecast can answer several
     * @param shown the codes of the populations whose forecasts are in the response
     */
    public UnusedByStored(Supplements supplements, Evidence asked, Set<String> shown) {
        this.supplements = supplements;
        this.asked = asked;
        this.shown = shown;
    }

    /**
     * Returns the forecast with a warning for each input that its method cannot use. If the response is about one
     * population, the forecast also names the related regions whose latest totals it did not use.
     */
    public Forecast told(Forecast stored) {
        Provenance of = stored.provenance();
        Specification made = of.specification();
        Job job = new Job(made.with(made.conditions().with(asked)), of.population(), of.origin());
        Forecast told = stored.telling(UnusedInputs.byMethod(job, supplements));
        if (!Methods.get(of.method()).abilities().containsAll(Set.of(Ability.EVIDENCE, Ability.PARTS))) {
            return told;
        }
        Read own = read(stored);
        if (shown.size() == 1) {
            return told.telling(totalsAfter(Stream.of(own)));
        }
        read.add(own);
        return told;
    }

    /**
     * Returns the warning, for a response about several populations, that names the regions whose latest totals were
     * not used by the forecasts passed to {@link #told}.
     */
    public List<Notice> ofResponse() {
        return totalsAfter(read.stream());
    }

    /**
     * Finds the last month of totals that a forecast read. The top region's months count even if the forecast rejected
     * them, since it has its own warning of that.
     */
    private Read read(Forecast stored) {
        int origin = stored.provenance().origin();
        String top = fittedByItself(stored.provenance());
        Optional<YearMonth> offered = supplements.totalsOf(top).endThrough(LaterData.end(origin, asked));
        return new Read(
                top,
                origin,
                Stream.concat(offered.stream(), usedByWhole(stored).stream())
                        .filter(month -> month.getYear() > origin)
                        .max(Comparator.naturalOrder()));
    }

    /**
     * Returns the last month of totals that a forecast used, leaving out a part's births for months that its whole
     * lacks.
     */
    private static Optional<YearMonth> usedByWhole(Forecast stored) {
        List<Notice> notices = stored.provenance().notices();
        if (notices.stream()
                .noneMatch(notice -> notice.is(ForecastNotice.PART_BIRTHS_BEYOND_WHOLE)
                        || notice.is(ForecastNotice.PART_BIRTHS_USED))) {
            return KnownYears.of(stored).ownThrough();
        }
        return notices.stream()
                .filter(notice -> notice.is(ForecastNotice.PART_FOLLOWS_EVIDENCE))
                .flatMap(notice -> Stream.ofNullable(notice.arguments().get("month")))
                .map(YearMonth::parse)
                .findFirst();
    }

    /**
     * Returns the largest region from whose forecast this one is derived. That is the top of the hierarchy, unless a
     * warning says that the population or a region above it was forecast by itself.
     */
    private String fittedByItself(Provenance of) {
        return of.notices().stream()
                .filter(notice ->
                        notice.is(ForecastNotice.PART_LEFT_ALONE) || notice.is(ForecastNotice.PART_WITH_OTHER_AGES))
                .findFirst()
                .map(alone -> alone.arguments().getOrDefault(Notice.INHERITED_FROM, of.population()))
                .orElseGet(() -> supplements.hierarchy().top(of.population()));
    }

    private List<Notice> totalsAfter(Stream<Read> trees) {
        return UnusedInputs.totalsOfParts(
                trees.flatMap(tree ->
                        LaterData.partsWithLaterTotals(supplements, tree.top(), tree.origin(), asked, tree.through())),
                shown);
    }
}
