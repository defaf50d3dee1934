package org.fertcast.evaluation.issued;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.Sql;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/**
 * Reads the history of the real forecasts that were published. These are the forecasts from a population's last
 * observed year and those made to meet a user's targets (such as a TFR in some year), in every version of a dataset
 * that was once the current one and was not withdrawn. Of several forecasts with the same population, method, origin,
 * version of the targets and last month of data used, only the first counts, because the later ones were made with
 * hindsight.
 */
@Singleton
public final class IssuedForecasts {
    /**
     * A real forecast (not a backtest), with the release of the data that published it and the time at which that
     * release was received.
     */
    public record Issued(RunJob job, String release, Instant receivedAt) {}

    record IssuedRow(
            String job,
            String population,
            String subject,
            int origin,
            @Nullable String evidence,
            @Nullable String through,
            @Nullable Integer projection,
            String release,
            long receivedMicros) {
        Issued toIssued() {
            return new Issued(
                    new RunJob(
                            job,
                            JobKind.CURRENT,
                            population,
                            subject,
                            origin,
                            "computed",
                            null,
                            evidence,
                            through,
                            projection),
                    release,
                    Instant.EPOCH.plusSeconds(receivedMicros / 1_000_000).plusNanos(receivedMicros % 1_000_000 * 1000));
        }
    }

    private static final String PLAIN = "and (j.evidence is null or j.projection is not null)";

    /**
     * The SQL condition that selects the variant of a forecast that was the default when it was published: the one that
     * used data after its origin, such as monthly births, if the run had one, and otherwise the one that did not.
     */
    private static final String WITH_EVIDENCE = """
             and (j.evidence is not null or not exists (
                    select from run_job other
                    where (other.release, other.population, other.subject, other.revision, other.kind)
                        = (j.release, j.population, j.subject, j.revision, j.kind) and other.evidence is not null))""";

    private static final String FORECAST =
            "j.population collate \"C\", j.subject collate \"C\", j.origin, j.projection, j.evidence is not null, coalesce(j.through, '')";

    private final Transactions transactions;

    IssuedForecasts(Transactions transactions) {
        this.transactions = transactions;
    }

    /**
     * Returns the real forecasts (not backtests) that the dataset had published up to and including this release,
     * sorted by population, method, origin, version of the user's targets and last month of data used. The filter's
     * kinds of job are ignored. {@code withEvidence} selects the variants that used data after their origin; forecasts
     * under targets always use such data, whatever it says.
     */
    public Uni<List<Issued>> upTo(ReleasePublished release, JobFilter filter, boolean withEvidence) {
        JobFilter current =
                new JobFilter(Set.of(JobKind.CURRENT), filter.populations(), filter.subjects(), filter.origins());
        Sql query =
                Sql.of("""
                select distinct on (%1$s) j.job, j.population, j.subject, j.origin, j.evidence, j.through, j.projection, j.release,
                       cast(extract(epoch from r.received_at) * 1000000 as bigint) as received
                from release shown
                join release r on r.dataset = shown.dataset and r.rank > 0 and not r.withdrawn and r.received_at <= shown.received_at
                join run_job j on j.release = r.id and (j.revision > 0 or j.projection is not null)
                join result on result.job = j.job and result.outcome = 'computed'
                where shown.id = :release %2$s
                order by %1$s, r.received_at, j.revision, j.planned_at
                """.formatted(FORECAST, current.conditions() + " " + (withEvidence ? WITH_EVIDENCE : PLAIN)));
        current.bind(query).with("release", release.id());
        return transactions
                .read(session -> query.list(session, IssuedRow.class))
                .map(rows -> rows.stream()
                        .filter(row -> release.entry(row.population()).isPresent())
                        .map(IssuedRow::toIssued)
                        .toList());
    }
}
