package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Draws combinations of inputs and options, and checks every {@link Statement} in each. See {@code docs/combinations.md}. */
class CombinationsTest {
    private static final String COUNT = "fertcast.test.combinations";
    private static final String FIRST_SEED = "fertcast.test.combinations.seed";
    private static final int QUICK_COUNT = 30;
    private static final long SEED_WITH_RESCALED_WHOLE = 414;
    private static final int FAILURES_IN_FULL = 5;

    private record Failure(long seed, String statement, String details) {}

    private record Outcome(List<Failure> failures, boolean hasSkips) {}

    @Test
    void everyStatementHoldsInEveryDraw(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws InterruptedException, ExecutionException {
        long first = Long.getLong(FIRST_SEED, 1);
        int count = Integer.getInteger(COUNT, System.getProperty(FIRST_SEED) == null ? QUICK_COUNT : 1);
        List<Failure> failures = new ArrayList<>();
        int withSkips = 0;
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<Future<Outcome>> running = LongStream.range(first, first + count)
                    .mapToObj(seed -> pool.submit(() -> run(new Trial(new Draw(seed), folder.resolve("seed-" + seed)))))
                    .toList();
            for (Future<Outcome> future : running) {
                Outcome outcome = future.get();
                outcome.failures().forEach(failure -> System.out.println(failure.details()));
                failures.addAll(outcome.failures());
                withSkips += outcome.hasSkips() ? 1 : 0;
            }
        } finally {
            pool.shutdownNow();
        }
        if (!failures.isEmpty()) {
            fail(summary(failures, count));
        }
        // A place whose forecast was skipped is not checked, so the tested properties would hold too easily if skips
        // were common.
        assertThat(withSkips).as("the draws in which a place was skipped").isLessThanOrEqualTo(1 + count / 10);
    }

    /**
     * Only about one random combination of inputs in a hundred makes the forecast of a region with subregions rescale
     * its sample paths to match its point forecast, so this test fixes a seed that does.
     */
    @Test
    void everyStatementHoldsWhereAWholesPathsAreRescaled(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) {
        Trial trial = new Trial(new Draw(SEED_WITH_RESCALED_WHOLE), folder);
        assertThat(trial.services
                        .forecast(DrawnPlaces.TOP)
                        .map(Sentences::notes)
                        .orElseThrow())
                .contains(Sentences.RESCALED);
        assertThat(run(trial).failures()).map(Failure::details).isEmpty();
    }

    private static Outcome run(Trial trial) {
        Draw draw = trial.draw;
        List<Failure> failures = new ArrayList<>();
        for (Statement statement : Statement.ALL) {
            try {
                statement.check(trial);
            } catch (AssertionError | RuntimeException fault) {
                String name = statement.getClass().getSimpleName();
                failures.add(new Failure(draw.seed, name, details(trial, name, fault)));
            }
        }
        return new Outcome(
                failures,
                failures.isEmpty()
                        && trial.forecasts(draw.shown()).size() < draw.shown().size());
    }

    private static String details(Trial trial, String statement, Throwable fault) {
        StringWriter cause = new StringWriter();
        if (fault instanceof AssertionError) {
            cause.write(fault.getMessage().strip());
        } else {
            fault.printStackTrace(new PrintWriter(cause));
        }
        return String.join(
                "\n",
                "Seed " + trial.draw.seed + " breaks " + statement + ": " + cause,
                "The draw:",
                trial.draw.toString(),
                "Its command, whose files are kept:",
                "  ./fertcast forecast " + String.join(" ", trial.forecastWords(trial.files, trial.draw.named)),
                "To repeat it:",
                "  mvn test -Dquick -pl deploy/standalone/cli -am -Dtest=CombinationsTest"
                        + " -Dsurefire.failIfNoSpecifiedTests=false -D" + FIRST_SEED + "=" + trial.draw.seed,
                "");
    }

    private static String summary(List<Failure> failures, int count) {
        Map<String, List<Long>> seeds = failures.stream()
                .collect(Collectors.groupingBy(
                        Failure::statement, TreeMap::new, Collectors.mapping(Failure::seed, Collectors.toList())));
        return Stream.of(
                        Stream.of(
                                failures.stream().map(Failure::seed).distinct().count() + " of " + count
                                        + " draws fail."),
                        seeds.entrySet().stream()
                                .map(broken -> broken.getKey() + " fails in "
                                        + broken.getValue().size() + ", with the seeds " + broken.getValue() + "."),
                        failures.stream().limit(FAILURES_IN_FULL).map(failure -> "\n" + failure.details()))
                .flatMap(Function.identity())
                .collect(Collectors.joining("\n"));
    }
}
