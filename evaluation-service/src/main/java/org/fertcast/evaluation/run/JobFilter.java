package org.fertcast.evaluation.run;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.Scores;
import org.fertcast.evaluation.store.Sql;
import org.fertcast.events.JobKind;
import org.jspecify.annotations.Nullable;

/** Selects jobs of a run by kind, population, method or model, and origin. An empty set selects all. */
public record JobFilter(
        Set<JobKind> kinds,
        Set<String> populations,
        Set<String> subjects,
        @Nullable Range origins) {
    public static final Set<JobKind> FORECASTS = Set.of(JobKind.CURRENT, JobKind.BACKTEST);

    /** Selects the backtests of these methods, and those of the baseline method that skill scores are relative to. */
    public static JobFilter backtests(Set<String> populations, Set<String> methods, @Nullable Range origins) {
        Set<String> withBaseline =
                Stream.concat(methods.stream(), Stream.of(Scores.BASELINE)).collect(Collectors.toSet());
        return new JobFilter(Set.of(JobKind.BACKTEST), populations, withBaseline, origins);
    }

    /** Selects the current forecasts, whose origin is each population's last year. */
    public static JobFilter current(Set<String> populations, Set<String> subjects) {
        return new JobFilter(Set.of(JobKind.CURRENT), populations, subjects, null);
    }

    /**
     * Returns the ids of the methods that are fast enough to be backtested at every origin. Their scores are compared
     * unless a request names others.
     */
    public static Set<String> routineMethods() {
        return Methods.routine().stream().map(Method::id).collect(Collectors.toSet());
    }

    /**
     * Returns the filter for a native query, as conditions on the alias {@code j} that each start with {@code and}. The
     * kinds are written as literals, so that PostgreSQL can use its partial indexes.
     */
    public String conditions() {
        return (kinds.isEmpty()
                        ? ""
                        : kinds.stream()
                                .sorted()
                                .map(JobKind::name)
                                .collect(Collectors.joining("', '", " and j.kind in ('", "')")))
                + Sql.among("j.population", "populations", populations)
                + Sql.among("j.subject", "subjects", subjects)
                + (origins == null ? "" : " and j.origin between :earliest and :latest");
    }

    /** Binds the parameters of the {@link #conditions} in a statement. */
    public Sql bind(Sql statement) {
        statement.withTexts("populations", populations).withTexts("subjects", subjects);
        return origins == null
                ? statement
                : statement.with("earliest", origins.first()).with("latest", origins.last());
    }
}
