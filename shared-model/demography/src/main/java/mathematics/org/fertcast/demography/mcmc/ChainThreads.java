package org.fertcast.demography.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.fertcast.demography.core.Internal;

/** Runs independent MCMC chains, of any sampler, in parallel on the machine's cores. */
@Internal
public final class ChainThreads {
    private ChainThreads() {}

    /**
     * Calls {@code work} on every MCMC chain in parallel, and waits until all have finished. If the caller is
     * interrupted or a call fails, the chains still running are interrupted.
     */
    public static <C> void run(List<C> all, Consumer<C> work) {
        int count = Math.min(all.size(), Runtime.getRuntime().availableProcessors());
        ExecutorService threads = Executors.newFixedThreadPool(count, task -> {
            Thread thread = new Thread(task, "fertcast-chain");
            thread.setDaemon(true);
            return thread;
        });
        try {
            List<Future<?>> running = new ArrayList<>();
            all.forEach(chain -> running.add(threads.submit(() -> work.accept(chain))));
            for (Future<?> future : running) {
                future.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The sampler was interrupted");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            threads.shutdownNow();
        }
    }
}
