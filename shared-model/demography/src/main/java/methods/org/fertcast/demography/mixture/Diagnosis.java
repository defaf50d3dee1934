package org.fertcast.demography.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.mcmc.Chain;
import org.fertcast.demography.mcmc.Chains;
import org.fertcast.demography.mcmc.Convergence;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/**
 * The convergence diagnostics of a posterior sample. It passes the two checks of Hilton et al. (2019) if every R-hat is
 * under 1.05 and no trajectory of the sampler diverged. Fertcast also requires a bulk effective sample size (ESS) over
 * 400 for the cohorts' completed fertility and the forecast rates.
 *
 * @param parameters the worst R-hat and ESS among all parameters
 * @param levels the worst R-hat and ESS among the cohorts' completed fertility
 * @param rates the worst R-hat and ESS among the forecast rates
 */
record Diagnosis(Convergence parameters, Convergence levels, Convergence rates, Effort effort, Modes modes) {
    private static final double R_HAT_LIMIT = 1.05;
    private static final int ESS_LIMIT = 400;

    /** The R-hat reported for a chain that never moved. The true value is infinite, and cannot be stored. */
    private static final double GREATEST_R_HAT = 99;

    /**
     * Counts of what the MCMC sampler did. The iterations are those of one chain after warm-up. The other counts are
     * sums over all chains: of trajectories that diverged, of those that reached the maximum tree depth (saturations),
     * and of evaluations of the gradient.
     */
    record Effort(int chains, int iterations, long divergences, long saturations, long gradients) {
        static Effort of(Chains chains) {
            return new Effort(
                    chains.all().size(),
                    chains.all().get(0).iterations(),
                    chains.total(Chain::divergences),
                    chains.total(Chain::saturations),
                    chains.total(Chain::gradients));
        }
    }

    /**
     * The numbers of posterior modes that were found, and at which chains were started.
     *
     * @param margin the log posterior mass of the heaviest mode minus that of the first mode too light to get a chain;
     *     NaN if no mode is too light
     */
    record Modes(int found, int started, double margin) {
        static Modes of(List<Mode> modes, int heavy, int started) {
            double margin = heavy < modes.size() ? modes.get(0).logMass - modes.get(heavy).logMass : Double.NaN;
            return new Modes(modes.size(), started, margin);
        }
    }

    /** Tells whether R-hat and the effective sample size pass, which are the checks that longer chains can improve. */
    boolean hasMixed() {
        return rHat() < R_HAT_LIMIT && forecastEss() > ESS_LIMIT;
    }

    boolean passed() {
        return hasMixed() && effort.divergences() == 0;
    }

    /** Returns the warning that lists the failed checks, or nothing if the sample passed. */
    Optional<Notice> warning() {
        List<String> faults = new ArrayList<>();
        if (!(rHat() < R_HAT_LIMIT)) {
            faults.add(format("R-hat is %.3f, and should be under %.2f", rHat(), R_HAT_LIMIT));
        }
        if (!(forecastEss() > ESS_LIMIT)) {
            faults.add(format(
                    "the bulk ESS of levels and rates is %.0f, and should be over %d", forecastEss(), ESS_LIMIT));
        }
        if (effort.divergences() > 0) {
            faults.add(effort.divergences() + " of the trajectories diverged");
        }
        return passed() ? Optional.empty() : Optional.of(failure().with(String.join("; ", faults)));
    }

    Notice note() {
        return MethodNotice.MIXTURE_SAMPLER.with(
                effort.chains(),
                effort.iterations(),
                modes.started(),
                modes.found(),
                Notices.fixed(rHat(), 3),
                Notices.fixed(Math.min(parameters.bulkEss(), rates.bulkEss()), 0),
                Notices.fixed(Math.min(parameters.tailEss(), rates.tailEss()), 0),
                effort.divergences());
    }

    Parameters numbers() {
        Parameters.Builder numbers = Parameters.builder()
                .put("passed", passed() ? 1 : 0)
                .put("rhat", rHat())
                .put("bulk_ess", parameters.bulkEss())
                .put("tail_ess", parameters.tailEss())
                .put("bulk_ess_levels", levels.bulkEss())
                .put("tail_ess_levels", levels.tailEss())
                .put("bulk_ess_rates", rates.bulkEss())
                .put("tail_ess_rates", rates.tailEss())
                .put("chains", effort.chains())
                .put("iterations", effort.iterations())
                .put("divergences", (double) effort.divergences())
                .put("at_depth_limit", (double) effort.saturations())
                .put("gradients", (double) effort.gradients())
                .put("modes_found", modes.found())
                .put("modes_started", modes.started());
        if (Double.isFinite(modes.margin())) {
            numbers.put("mode_margin", modes.margin());
        }
        return numbers.build();
    }

    /** Returns the largest R-hat among all parameters and forecast rates. */
    double rHat() {
        return Math.min(GREATEST_R_HAT, Math.max(parameters.rHat(), rates.rHat()));
    }

    private double forecastEss() {
        return Math.min(levels.bulkEss(), rates.bulkEss());
    }

    /**
     * Picks the warning for a posterior sample that failed its checks: trajectories diverged, chains that started at
     * different modes disagree, or the chains have not mixed.
     */
    private MethodNotice failure() {
        if (hasMixed()) {
            return MethodNotice.MIXTURE_DIVERGED;
        }
        return modes.started() > 1 && rHat() >= R_HAT_LIMIT
                ? MethodNotice.MIXTURE_RIVAL_MODES
                : MethodNotice.MIXTURE_NOT_MIXED;
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
