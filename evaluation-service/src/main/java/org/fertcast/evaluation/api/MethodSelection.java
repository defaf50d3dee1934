package org.fertcast.evaluation.api;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.method.Methods;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.Label;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * The query parameters that select stored forecasts by how they were made, such as their method and how much data after
 * the origin they saw.
 */
public class MethodSelection {
    /**
     * The key under which a forecast stores the standard deviations of the errors in its projected migration of women.
     * It is present only if the forecast assumes that recent migration continues.
     */
    private static final String MIGRATION_ERRORS = "errors";

    /** The key under which a forecast stores the future numbers of women that the user supplied. */
    private static final String GIVEN_WOMEN = "given";

    @RestQuery
    @Parameter(description = "Ids of methods or names of projections, separated by commas")
    @Nullable
    String method;

    @RestQuery
    @Parameter(
            description = "Months after the origin whose totals and other populations were seen, or all."
                    + " By default all for a current forecast, and 0 with origin or issued, and in scores.")
    @Nullable
    String evidence;

    @RestQuery
    @Parameter(description = "recent or none. It is refused unless the forecasts were made that way.")
    @Nullable
    String migration;

    /**
     * Returns the methods and projections (saved forecasts under a user's targets) that the query names, which may be
     * none. An unknown name is refused.
     */
    public Set<String> named(Catalog catalog, ReleasePublished release) {
        Set<String> names = Selection.list(method);
        if (namesProjection()) {
            Set<String> saved = catalog.projections(release.dataset()).stream()
                    .map(ProjectionSaved::name)
                    .collect(Collectors.toCollection(TreeSet::new));
            for (String name : names) {
                if (!saved.contains(name) && !isMethod(name)) {
                    throw new BadInputException("There is no method '" + name + "'. The methods are "
                            + Methods.all().stream().map(Method::id).collect(Collectors.joining(", "))
                            + (saved.isEmpty() ? "." : ", and the projections " + String.join(", ", saved) + "."));
                }
            }
        }
        return names;
    }

    /**
     * Returns the methods and projections (saved forecasts under a user's targets) that the query names, or the default
     * method if it names none.
     */
    public Set<String> subjects(Catalog catalog, ReleasePublished release) {
        Set<String> named = named(catalog, release);
        return named.isEmpty() ? Set.of(Methods.preferred().id()) : named;
    }

    /**
     * Returns the one method or projection (a saved forecast under a user's targets) that a route is to show, and
     * refuses a query that names several.
     */
    public String subject(Catalog catalog, ReleasePublished release) {
        Set<String> subjects = subjects(catalog, release);
        if (subjects.size() > 1) {
            throw new BadInputException("Name one method or projection.");
        }
        return subjects.iterator().next();
    }

    boolean namesProjection() {
        return !Selection.list(method).stream().allMatch(MethodSelection::isMethod);
    }

    public Evidence evidence(Evidence otherwise) {
        return evidence == null || evidence.isEmpty() ? otherwise : Evidence.parse(evidence);
    }

    /**
     * Tells whether a query for the forecasts that earlier releases published wants those that used data after their
     * origin, such as monthly births.
     */
    boolean issuedWithEvidence() {
        Evidence chosen = evidence(namesProjection() ? Evidence.ALL : Evidence.NONE);
        if (!chosen.equals(Evidence.ALL) && (namesProjection() || !chosen.equals(Evidence.NONE))) {
            throw new BadInputException("Forecasts are issued with evidence=all, and methods' also with evidence=0.");
        }
        return chosen.equals(Evidence.ALL);
    }

    /**
     * Refuses the request if it names a migration assumption other than the one that the stored forecasts were made
     * with.
     */
    public void checkMigration(StoredResults results, List<RunJob> jobs) {
        if (migration == null || migration.isEmpty()) {
            return;
        }
        Migration wanted = Migration.of(migration);
        List<String> ids = jobs.stream().map(RunJob::id).toList();
        List<Label> labels = results.labels(ids);
        // A forecast's label (its stored description) names its migration assumption, so the forecast itself need not
        // be loaded. The exception is a label from an earlier Fertcast, recognised by its null list of notices.
        if (labels.stream().allMatch(label -> label.notices() != null)) {
            labels.forEach(label ->
                    check(label, label.recipe().toSpecification().conditions().migration(), wanted));
            return;
        }
        results.computed(ids).forEach(row -> {
            Label label = row.label();
            check(
                    label,
                    label.notices() == null && hasClosedPopulation(row.forecast())
                            ? Migration.NONE
                            : label.recipe().toSpecification().conditions().migration(),
                    wanted);
        });
    }

    private static void check(Label label, Migration used, Migration wanted) {
        if (used != wanted) {
            throw new BadInputException("The stored forecast of " + label.population() + " has migration="
                    + used.id() + ". Set fertcast.run.migration=" + wanted.id()
                    + ", or run the command with --migration " + wanted.id() + ".");
        }
    }

    /**
     * Tells whether a forecast's numbers of women were projected with no migration, judging by its stored parameters.
     * Forecasts from version 1 of Fertcast need this check: they assumed no migration but did not record that, and so
     * would seem to follow today's default assumption.
     */
    private static boolean hasClosedPopulation(Forecast forecast) {
        Parameters women = forecast.jumpOff().part("women");
        return !women.isEmpty() && !women.has(MIGRATION_ERRORS) && !women.has(GIVEN_WOMEN);
    }

    private static boolean isMethod(String name) {
        return Methods.all().stream().anyMatch(known -> known.id().equals(name));
    }
}
