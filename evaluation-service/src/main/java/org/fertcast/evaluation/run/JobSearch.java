package org.fertcast.evaluation.run;

import io.smallrye.mutiny.Uni;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.core.Range;
import org.fertcast.evaluation.store.AnyOf;
import org.fertcast.evaluation.store.Ending;
import org.fertcast.evaluation.store.ResultRow;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.hibernate.reactive.mutiny.Mutiny;

/** One criteria query for the jobs of a release that match a filter. It has only the conditions that are needed. */
final class JobSearch {
    /** A job's id, and the hashes of its inputs as JSON. */
    record JobInputs(String job, String inputs) {}

    /** The collation that sorts alike on every server. Hibernate does not quote the name, and PostgreSQL needs that. */
    private static final String BYTE_ORDER = "\"C\"";

    private final Mutiny.StatelessSession session;
    private final HibernateCriteriaBuilder builder;
    private final String release;
    private final JobFilter filter;
    private final List<Predicate> conditions = new ArrayList<>();
    private final Map<ParameterExpression<String[]>, String[]> arrays = new HashMap<>();

    JobSearch(Mutiny.StatelessSession session, String release, JobFilter filter) {
        this.session = session;
        this.release = release;
        this.filter = filter;
        builder = session.getFactory().getCriteriaBuilder();
    }

    Uni<List<RunJob>> jobs(Set<JobState> states) {
        JpaCriteriaQuery<RunJob> query = builder.createQuery(RunJob.class);
        Root<JobStateRow> job = query.from(JobStateRow.class);
        amongLiterals(job.get("state"), states);
        // These two conditions do not change the result. They let PostgreSQL start from a partial index. It may
        // still read all of a run's jobs to find the skipped ones.
        if (!states.isEmpty() && Set.of(JobState.PENDING, JobState.FAILED).containsAll(states)) {
            conditions.add(builder.not(job.get("settled")));
        } else if (states.equals(Set.of(JobState.SKIPPED))) {
            Subquery<String> ended = query.subquery(String.class);
            Root<ResultRow> result = ended.from(ResultRow.class);
            ended.select(result.get("job"))
                    .where(builder.notEqual(result.get("outcome"), builder.literal(Ending.COMPUTED)));
            conditions.add(job.<String>get("job").in(ended));
        }
        query.select(builder.construct(
                        RunJob.class,
                        job.get("job"),
                        job.get("kind"),
                        job.get("population"),
                        job.get("subject"),
                        job.get("origin"),
                        job.get("state").cast(String.class),
                        job.get("reason"),
                        job.get("evidence"),
                        job.get("through"),
                        job.get("projection")))
                .orderBy(
                        builder.asc(builder.collate(job.get("population"), BYTE_ORDER)),
                        builder.asc(builder.collate(job.get("subject"), BYTE_ORDER)),
                        builder.asc(job.get("origin")),
                        builder.asc(job.get("revision")),
                        builder.asc(job.get("evidence"), Nulls.FIRST),
                        builder.asc(job.get("projection")));
        return list(query, job);
    }

    Uni<List<JobInputs>> inputs() {
        JpaCriteriaQuery<JobInputs> query = builder.createQuery(JobInputs.class);
        Root<ActiveJobRow> job = query.from(ActiveJobRow.class);
        conditions.add(job.get("inputs").isNotNull());
        query.select(builder.construct(JobInputs.class, job.get("job"), job.get("inputs")));
        return list(query, job);
    }

    private <T> Uni<List<T>> list(JpaCriteriaQuery<T> query, Root<? extends JobColumns> job) {
        conditions.add(builder.equal(job.get("release"), release));
        amongLiterals(job.get("kind"), filter.kinds());
        amongTexts(job.get("population"), filter.populations());
        amongTexts(job.get("subject"), filter.subjects());
        Range origins = filter.origins();
        if (origins != null) {
            conditions.add(builder.between(job.get("origin"), origins.first(), origins.last()));
        }
        Mutiny.SelectionQuery<T> selection = session.createQuery(query.where(conditions));
        arrays.forEach(selection::setParameter);
        return selection.getResultList();
    }

    /** Writes the values into the statement, so that PostgreSQL can use its partial indexes. */
    private <E extends Enum<E>> void amongLiterals(Path<E> column, Set<E> values) {
        if (!values.isEmpty()) {
            conditions.add(
                    column.in(values.stream().sorted().map(builder::literal).toArray(Expression<?>[]::new)));
        }
    }

    private void amongTexts(Path<String> column, Set<String> values) {
        if (!values.isEmpty()) {
            ParameterExpression<String[]> array = builder.parameter(String[].class);
            arrays.put(array, AnyOf.texts(values));
            conditions.add(builder.equal(column, builder.function(AnyOf.NAME, String.class, array)));
        }
    }
}
