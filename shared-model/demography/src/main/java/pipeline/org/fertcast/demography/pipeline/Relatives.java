package org.fertcast.demography.pipeline;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.forecast.Ability;

/**
 * Finds the jobs of the HFD populations that overlap with a job's, such as Germany and its halves. A hierarchy of the
 * user's that names any of them takes precedence. A current forecast sees its relatives' current forecasts, whatever
 * their origins. Any other sees them from its own origin, so that none of their later rates reaches it.
 */
final class Relatives {
    private Relatives() {}

    /** Returns the job of the population that contains this one, if its rates or totals end later. */
    static Optional<FitRequest> laterWhole(FitRequest part) {
        if (part.specification().conditions().evidence().months() == 0) {
            return Optional.empty();
        }
        return Overlaps.wholeOf(part.code())
                .filter(whole -> areLinked(part, whole))
                .flatMap(whole -> job(part, whole))
                .filter(whole -> end(whole).isAfter(end(part)));
    }

    /** Returns the jobs of all the populations that make up this one; none if any is missing. */
    static List<FitRequest> parts(FitRequest whole) {
        List<String> codes = Overlaps.partsOf(whole.code());
        if (codes.isEmpty() || !areLinked(whole, whole.code())) {
            return List.of();
        }
        List<FitRequest> parts =
                codes.stream().flatMap(code -> job(whole, code).stream()).toList();
        return parts.size() == codes.size() ? parts : List.of();
    }

    /** Returns the last month that a job's rates or own totals tell of, and that the evidence allows. */
    static YearMonth end(FitRequest job) {
        LaterData later = job.later();
        return later.totals().end().orElse(YearMonth.of(later.origin(), 12));
    }

    private static boolean areLinked(FitRequest request, String whole) {
        Hierarchy own = request.data().hierarchy();
        return request.can(Ability.PARTS)
                && request.can(Ability.EVIDENCE)
                && Stream.concat(Stream.of(whole), Overlaps.partsOf(whole).stream())
                        .allMatch(code ->
                                own.parent(code).isEmpty() && own.parts(code).isEmpty());
    }

    private static Optional<FitRequest> job(FitRequest request, String code) {
        Population own = request.data().release().get(request.code());
        boolean current = own.lastYear() == request.origin()
                && request.specification().conditions().evidence().equals(Evidence.ALL);
        return request.data()
                .release()
                .find(code)
                .filter(other -> other.definition() == own.definition())
                .filter(other -> current || other.rates().years().contains(request.origin()))
                .map(other -> request.byItself(code, current ? other.lastYear() : request.origin()));
    }
}
