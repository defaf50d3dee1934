package org.fertcast.demography.engine;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Provenance;

/**
 * The outcome of running jobs on all cores. The results are in the order of the jobs, and one job's failure does not
 * stop the others.
 *
 * @param skipped the jobs that the data did not allow
 * @param failed the jobs that ended in an unexpected exception
 * @param warnings the jobs that have a result which should not be trusted
 */
public record Batch<T>(List<T> results, List<Remark> skipped, List<Remark> failed, List<Remark> warnings) {
    /** The reason why a job was skipped, failed or got a warning, as the user is told it. */
    public record Remark(Job job, String reason) {
        @Override
        public String toString() {
            return job.population() + ", " + job.method() + ", origin " + job.origin() + ": " + reason;
        }
    }

    /**
     * Fits and forecasts each job (a method, a population and an origin year). {@code progress} is called with the
     * fraction done, from any thread but never concurrently.
     */
    public static Batch<Forecast> forecasts(Fitting fitting, List<Job> jobs, int horizon, DoubleConsumer progress) {
        return fitting.forecaster().all(jobs, horizon, forecast -> forecast, progress);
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
        return of(jobs, (job, share) -> one(fitting, job, use, share), progress);
    }

    /** Runs the work of each job on all cores, and joins the outcomes. The work is given a listener for its own progress. */
    static <T> Batch<T> of(List<Job> jobs, BiFunction<Job, DoubleConsumer, Batch<T>> work, DoubleConsumer progress) {
        Progress shares = new Progress(jobs.size(), progress);
        try (Workers workers = new Workers(sentence -> {})) {
            List<Batch<T>> done = workers.map(
                            IntStream.range(0, jobs.size()).boxed().toList(),
                            i -> work.apply(jobs.get(i), share -> shares.set(i, share)))
                    .toList();
            return new Batch<>(
                    joined(done, Batch::results),
                    joined(done, Batch::skipped),
                    joined(done, Batch::failed),
                    joined(done, Batch::warnings));
        }
    }

    /** Fits one job on the caller's thread, and keeps what {@code use} makes of the fit. */
    public static <T> Batch<T> one(Fitting fitting, Job job, Function<FittedMethod, T> use, DoubleConsumer progress) {
        return attempt(
                job,
                () -> fitting.fit(job.specification(), job.population(), job.origin(), progress),
                FittedMethod::provenance,
                use,
                progress);
    }

    /**
     * Makes one job's fit or forecast. If the job is skipped or fails, the returned batch holds the reason in place of
     * a result. A {@link BadInputException} is rethrown.
     */
    static <R, T> Batch<T> attempt(
            Job job,
            Supplier<R> make,
            Function<R, Provenance> provenance,
            Function<R, T> use,
            DoubleConsumer progress) {
        try {
            R made = make.get();
            return new Batch<>(List.of(use.apply(made)), List.of(), List.of(), warning(provenance.apply(made)));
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

    private static <T, P> List<P> joined(List<Batch<T>> batches, Function<Batch<T>, List<P>> part) {
        return batches.stream().map(part).flatMap(List::stream).toList();
    }

    /** Combines the progress of the single jobs into the fraction of the batch that is done. */
    private static final class Progress {
        private final double[] done;
        private final DoubleConsumer listener;
        private double total;

        Progress(int jobs, DoubleConsumer listener) {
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
