package org.fertcast.demography.engine;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Provenance;

/**
 * What came of running jobs on all cores. The results are in the order of the jobs, whatever the threads did, and one
 * job's failure does not stop the others.
 *
 * @param skipped the jobs that the data did not allow
 * @param failed the jobs that ended in an error of ours
 * @param warnings the jobs that have a result which should not be trusted
 */
public record Batch<T>(List<T> results, List<Remark> skipped, List<Remark> failed, List<Remark> warnings) {
    /** What the user is told about a job. */
    public record Remark(Job job, String reason) {
        @Override
        public String toString() {
            return job.population() + ", " + job.method() + ", origin " + job.origin() + ": " + reason;
        }
    }

    /** Fits and projects. Progress takes the share done, from any thread but one at a time. */
    public static Batch<Forecast> forecasts(Fitting fitting, List<Job> jobs, int horizon, DoubleConsumer progress) {
        Projector.checkHorizon(horizon);
        return ofForecasts(fitting, jobs, horizon, forecast -> forecast, progress);
    }

    /** The warnings are the forecasts', which know more than the fits'. */
    static <T> Batch<T> ofForecasts(
            Fitting fitting, List<Job> jobs, int horizon, Function<Forecast, T> use, DoubleConsumer progress) {
        Batch<Map.Entry<Provenance, T>> done = run(
                fitting,
                jobs,
                fitted -> {
                    Forecast forecast = Projector.project(fitted, horizon);
                    return Map.entry(forecast.provenance(), use.apply(forecast));
                },
                progress);
        List<Remark> warnings = done.results.stream()
                .map(Map.Entry::getKey)
                .flatMap(of -> warning(of).stream())
                .toList();
        return new Batch<>(
                done.results.stream().map(Map.Entry::getValue).toList(), done.skipped, done.failed, warnings);
    }

    private static List<Remark> warning(Provenance of) {
        String warning = of.warning();
        return warning == null
                ? List.of()
                : List.of(new Remark(new Job(of.specification(), of.population(), of.origin()), warning));
    }

    /** Fits each job and keeps what {@code use} makes of the fit. Bad input ends the whole batch. */
    public static <T> Batch<T> run(
            Fitting fitting, List<Job> jobs, Function<FittedMethod, T> use, DoubleConsumer progress) {
        ExecutorService threads =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), task -> {
                    Thread thread = new Thread(task, "fertcast-batch");
                    thread.setDaemon(true);
                    return thread;
                });
        Shares shares = new Shares(jobs.size(), progress);
        try {
            List<Future<Batch<T>>> running = IntStream.range(0, jobs.size())
                    .mapToObj(i -> threads.submit(() -> one(fitting, jobs.get(i), use, share -> shares.set(i, share))))
                    .toList();
            List<Batch<T>> done = running.stream().map(Batch::await).toList();
            return new Batch<>(
                    joined(done, Batch::results),
                    joined(done, Batch::skipped),
                    joined(done, Batch::failed),
                    joined(done, Batch::warnings));
        } finally {
            threads.shutdownNow();
        }
    }

    /** The same for one job, on the caller's thread. */
    public static <T> Batch<T> one(Fitting fitting, Job job, Function<FittedMethod, T> use, DoubleConsumer progress) {
        try {
            FittedMethod fitted = fitting.fit(job.specification(), job.population(), job.origin(), progress);

            return new Batch<>(List.of(use.apply(fitted)), List.of(), List.of(), warning(fitted.provenance()));
        } catch (SkippedException e) {
            return new Batch<>(
                    List.of(), List.of(new Remark(job, String.valueOf(e.getMessage()))), List.of(), List.of());
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            return new Batch<>(List.of(), List.of(), List.of(new Remark(job, e.toString())), List.of());
        } finally {
            progress.accept(1);
        }
    }

    private static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while jobs were running", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    private static <T, P> List<P> joined(List<Batch<T>> batches, Function<Batch<T>, List<P>> part) {
        return batches.stream().map(part).flatMap(List::stream).toList();
    }

    /** Adds up the jobs' own progress. */
    private static final class Shares {
        private final double[] done;
        private final DoubleConsumer listener;
        private double total;

        Shares(int jobs, DoubleConsumer listener) {
            this.done = new double[jobs];
            this.listener = listener;
        }

        synchronized void set(int job, double share) {
            total += share - done[job];
            done[job] = share;
            listener.accept(Math.min(1, total / done.length));
        }
    }
}
