package org.fertcast.fit.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.Recipe;
import org.fertcast.support.db.Database;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class OpenJobsTest {
    private final Database database = new Database(Schemas.fresh("db/fit"));
    private final OpenJobs open = new OpenJobs(database);

    private JobRequested queued(String id, JobKind kind) {
        Recipe recipe = Recipe.of(Specification.of(Methods.get("rw"), Map.of(), null, null, 1));
        JobRequested job = new JobRequested(id, 1, kind, "release", null, "A", recipe, 2000, 30, 1);
        database.run(transaction -> Jobs.queue(transaction, List.of(job)));
        return job;
    }

    private void end(JobRequested job) {
        database.run(transaction -> Jobs.end(transaction, List.of(job)));
    }

    @Test
    void aBacktestQueuedAfterTheListWasReadIsTakenAndOneThatWasDoneIsNot() {
        JobRequested first = queued("first", JobKind.BACKTEST);
        assertThat(open.take(first)).isTrue();
        end(first);
        assertThat(open.take(first)).isFalse();
        assertThat(open.take(queued("later", JobKind.BACKTEST))).isTrue();
    }

    @Test
    void onlyTheLatestAttemptIsTaken() {
        JobRequested job = queued("retried", JobKind.BACKTEST);
        database.run(transaction -> Jobs.queue(transaction, List.of(job.again())));
        assertThat(open.take(job)).isFalse();
        assertThat(open.take(job.again())).isTrue();
    }

    @Test
    void aCurrentForecastThatWasStoppedIsNeverTakenFromTheList() {
        JobRequested current = queued("current", JobKind.CURRENT);
        assertThat(open.take(queued("backtest", JobKind.BACKTEST))).isTrue();
        end(current);
        assertThat(open.take(current)).isFalse();
    }
}
