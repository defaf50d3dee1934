package org.fertcast.demography.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.LaterTfrs;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.Restartable;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;

/**
 * Starts a fit's forecast of the TFR again from its last known year. The method learns from the pool as of that year,
 * with each population's published TFRs after its last rates. The population's own rates after the origin stay unseen.
 */
final class TfrRestart {
    /**
     * A larger pool does without a population's own estimates. They would hardly move its model, and each population
     * would have to learn it anew.
     */
    private static final int SMALL_POOL = 100;

    private TfrRestart() {}

    /**
     * Returns the hash of the other populations' data that a restart can read, if the population's own data end in
     * {@code lastYear} at the latest. It is empty if there can be no restart.
     */
    static String hash(FitRequest request, int lastYear) {
        Evidence evidence = request.specification().conditions().evidence();
        if (evidence.months() == 0 || !request.can(Ability.EVIDENCE) || !(request.method() instanceof Restartable)) {
            return "";
        }
        int last = Math.min(lastYear, LaterData.lastFullYear(request.origin(), evidence));
        Map<String, LaterTfrs> published = new HashMap<>(request.data().published(last));
        // The population's own totals have their own hash, and which of them count must not depend on its later rates.
        published.remove(request.code());
        return last == request.origin() && published.isEmpty()
                ? ""
                : addTo(new Digest().add(request.data().poolHashWithout(request.code(), last)), published)
                        .hex();
    }

    /**
     * Returns the restarted fit; empty if the method cannot restart it, or nothing is known that it has not seen.
     *
     * @param rates the rates that are expected in each year up to the last of {@code own}
     */
    static Optional<FittedMethod> of(FitRequest request, FittedMethod fit, LaterTfrs own, double[][] rates) {
        int last = own.lastYear(request.origin());
        if (!(request.method() instanceof Restartable method)
                || !method.canRestart(request.history(), last)
                || hash(request, last).isEmpty()) {
            return Optional.empty();
        }
        Estimate estimate =
                method.restart(request.history(), fit.parameters(), learn(request, method, own), own, rates);
        return Optional.of(fit.withParameters(estimate.parameters())
                .withNotices(notice -> isAboutLongRun(notice) ? estimate.notices() : List.of(notice)));
    }

    private static boolean isAboutLongRun(Notice notice) {
        return notice.is(MethodNotice.LONG_RUN_LEVEL) || notice.is(MethodNotice.LONG_RUN_LEVEL_ASSUMED);
    }

    private static Parameters learn(FitRequest request, Restartable method, LaterTfrs own) {
        VisibleData data = request.data();
        Specification specification = request.specification();
        int origin = request.origin();
        int last = own.lastYear(origin);
        Map<String, LaterTfrs> later = new HashMap<>(data.published(last));
        // A population's published TFRs stand for it where they reach far enough, so that all share one model.
        LaterTfrs published = data.published(request.code(), origin, last);
        boolean shared = published.lastYear(origin) == last || data.countWithoutParts(origin) > SMALL_POOL;
        later.put(request.code(), shared ? published : own);
        later.values().removeIf(LaterTfrs::isEmpty);
        Digest key = addTo(specification.addTo(new Digest().add("TFR pool")), later)
                .add(last)
                .add(data.membersChange() ? origin : 0)
                .add(data.poolHashAsOf(last, request.code(), origin));
        return data.memo().get(key, () -> {
            // Other jobs share this model, so the population's own history is built just as theirs would build it.
            List<History> histories =
                    data.histories(specification, origin, code -> code.equals(request.code()) ? origin : last, false);
            return method.learnTfr(
                    new Pool(histories, last, specification.settings(), specification.seed(), data.memo()), later);
        });
    }

    private static Digest addTo(Digest digest, Map<String, LaterTfrs> later) {
        later.keySet().stream()
                .sorted()
                .forEach(code -> later.getOrDefault(code, LaterTfrs.NONE).addTo(digest.add(code)));
        return digest;
    }
}
