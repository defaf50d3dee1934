package org.fertcast.demography.mcmc;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Independent MCMC chains that run in parallel on the machine's cores. Their draws are the same however the threads are
 * scheduled.
 */
public record Chains(List<Chain> all) {
    public Chains {
        all = List.copyOf(all);
    }

    /**
     * Calls {@code work}, such as a warm-up or sampling, on every MCMC chain in parallel, and waits until all have
     * finished. An interrupt stops each chain after its current iteration.
     */
    public void advance(Consumer<Chain> work) {
        ChainThreads.run(all, work);
    }

    /** Returns the draws of all chains, one chain after another. */
    public List<double[]> draws() {
        return all.stream().flatMap(chain -> chain.draws().stream()).toList();
    }

    /** Returns the convergence diagnostics of each quantity that the given function computes from a draw. */
    public List<Convergence> diagnose(UnaryOperator<double[]> quantities) {
        List<double[]> values = draws().stream().map(quantities).toList();
        Diagnostics diagnostics = new Diagnostics(all.size(), values.size() / all.size());
        return IntStream.range(0, values.get(0).length)
                .mapToObj(i -> diagnostics.of(
                        values.stream().mapToDouble(draw -> draw[i]).toArray()))
                .toList();
    }

    public long total(ToLongFunction<Chain> count) {
        return all.stream().mapToLong(count).sum();
    }
}
