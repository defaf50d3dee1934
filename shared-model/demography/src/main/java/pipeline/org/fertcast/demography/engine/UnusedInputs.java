package org.fertcast.demography.engine;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/** Names the inputs that a forecast did not use. They change no result, so they are not among a stored forecast's notices. */
@Internal
public final class UnusedInputs {
    private UnusedInputs() {}

    /**
     * Returns a warning for each input that a job has and its method cannot use: births or TFRs reported after the
     * origin year for the population or a region above or below it, and the links between a population and its regions.
     */
    public static List<Notice> byMethod(Job job, Supplements supplements) {
        Set<Ability> abilities = Methods.get(job.method()).abilities();
        Hierarchy hierarchy = supplements.hierarchy();
        String code = job.population();
        List<Notice> notices = new ArrayList<>();
        if (!abilities.contains(Ability.EVIDENCE)) {
            YearMonth allowed =
                    LaterData.end(job.origin(), job.specification().conditions().evidence());
            Stream.of(List.of(code), hierarchy.ancestors(code), hierarchy.descendants(code))
                    .flatMap(Collection::stream)
                    .flatMap(place -> supplements.totalsOf(place).endThrough(allowed).stream())
                    .max(Comparator.naturalOrder())
                    .filter(month -> month.getYear() > job.origin())
                    .ifPresent(month -> notices.add(ForecastNotice.METHOD_TAKES_NO_EVIDENCE.with(month, job.method())));
        }
        if (!abilities.contains(Ability.PARTS)
                && (hierarchy.parent(code).isPresent() || !hierarchy.parts(code).isEmpty())) {
            notices.add(ForecastNotice.METHOD_TAKES_NO_PARTS.with(job.method()));
        }
        return notices;
    }

    /**
     * Returns one warning that names the regions whose latest totals were not used, or no warning if there are none. A
     * region in {@code shown} is left out, because its own forecast carries such a warning.
     */
    static List<Notice> totalsOfParts(Stream<String> parts, Set<String> shown) {
        String names =
                parts.filter(part -> !shown.contains(part)).distinct().sorted().collect(Collectors.joining(", "));
        return names.isEmpty() ? List.of() : List.of(ForecastNotice.TOTALS_OF_PARTS_UNUSED.with(names));
    }
}
