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

/** Chooses jobs of a run. An empty set chooses all. */
public record JobFilter(
        Set<JobKind> kinds,
        Set<String> populations,
        Set<String> subjects,
        @Nullable Range origins) {
    public static final Set<JobKind> FORECASTS = Set.of(JobKind.CURRENT, JobKind.BACKTEST);

    /** The backtests of the methods, and those of the baseline that skill needs. */
    public static JobFilter backtests(Set<String> populations, Set<String> methods, @Nullable Range origins) {
        Set<String> withBaseline =
                Stream.concat(methods.stream(), Stream.of(Scores.BASELINE)).collect(Collectors.toSet());
        return new JobFilter(Set.of(JobKind.BACKTEST), populations, withBaseline, origins);
    }

    /** The forecasts from each population's last year. */
    public static JobFilter current(Set<String> populations, Set<String> subjects) {
        return new JobFilter(Set.of(JobKind.CURRENT), populations, subjects, null);
    }

    /** The ids of the methods that run at every origin, which are compared unless others are named. */
    public static Set<String> routineMethods() {
        return Methods.routine().stream().map(Method::id).collect(Collectors.toSet());
    }

    /** The conditions on the table {@code j}, each with its {@code and}. Kinds are literal, so that partial indexes apply. */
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

    /** Gives a statement the values of the {@link #conditions}. */
    public Sql bind(Sql statement) {
        statement.withTexts("populations", populations).withTexts("subjects", subjects);
        return origins == null
                ? statement
                : statement.with("earliest", origins.first()).with("latest", origins.last());
    }
}
