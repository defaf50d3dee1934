package org.fertcast.demography.mcmc;

import java.util.List;
import org.fertcast.demography.core.Internal;

/**
 * How well chains have explored one quantity (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).
 *
 * @param rHat the greater of the rank-normalised split R-hat and its folded form; near 1 if the chains agree
 * @param bulkEss the effective sample size of the rank-normalised draws
 * @param tailEss the lesser of the effective sample sizes for the 5% and 95% quantiles
 */
public record Convergence(double rHat, double bulkEss, double tailEss) {
    /**
     * Computes the diagnostics of each quantity. An array holds one quantity's draws, chain after chain, and all chains
     * have the same length.
     */
    @Internal
    public static List<Convergence> of(int chains, List<double[]> quantities) {
        if (quantities.isEmpty()) {
            return List.of();
        }
        Diagnostics diagnostics = new Diagnostics(chains, quantities.get(0).length / chains);
        return quantities.stream().map(diagnostics::of).toList();
    }

    /** Returns the largest R-hat and the smallest effective sample sizes in the list. */
    public static Convergence worst(List<Convergence> all) {
        return all.stream()
                .reduce((a, b) -> new Convergence(
                        Math.max(a.rHat, b.rHat), Math.min(a.bulkEss, b.bulkEss), Math.min(a.tailEss, b.tailEss)))
                .orElseThrow();
    }
}
