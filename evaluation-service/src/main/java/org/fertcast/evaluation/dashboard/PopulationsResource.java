package org.fertcast.evaluation.dashboard;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.region.PartsTable;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.api.MethodSelection;
import org.fertcast.evaluation.api.ReleaseSelection;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.evaluation.summary.Headline;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes that list populations. They are built to stay fast with thousands of populations. */
@Path("/api")
public class PopulationsResource {
    private final Catalog catalog;
    private final Overview overview;
    private final StoredResults results;
    private final Answers answers;

    PopulationsResource(Catalog catalog, Overview overview, StoredResults results, Answers answers) {
        this.catalog = catalog;
        this.overview = overview;
        this.results = results;
        this.answers = answers;
    }

    @GET
    @Path("overview")
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Each population's last year, and its current forecast for one year",
            description =
                    "tfr_change is since the last year, and tfr_moved since the release before. In JSON, `total` counts"
                            + " the rows that the search found, and `pending` the forecasts still to come.")
    public Response overview(
            @BeanParam ReleaseSelection selection,
            @BeanParam MethodSelection how,
            @RestQuery @Parameter(description = "By default ten years after the latest observed") @Nullable String year,
            @BeanParam Page page,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        Overview.Current now = current(release, how);
        Table table = overview.table(
                release, now, how.subject(catalog, release), how.evidence(Evidence.ALL), year(release, year));
        return answer(request, release, table, page, now, Map.of());
    }

    @GET
    @Path("parts")
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "The current forecasts of a whole and its parts, for one year",
            description =
                    "In JSON, `whole` repeats the whole's row, wherever sorting puts it, and `total` counts the rows found.")
    public Response parts(
            @BeanParam ReleaseSelection selection,
            @RestQuery @Parameter(description = "Its code", required = true) @Nullable String whole,
            @RestQuery @Parameter(description = "1, the default, for the direct parts; more for theirs too") @Nullable
                    String depth,
            @BeanParam MethodSelection how,
            @RestQuery @Parameter(description = "By default ten years after the latest observed") @Nullable String year,
            @BeanParam Page page,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        if (whole == null) {
            throw new BadInputException("Name the whole.");
        }
        Overview.Current now = current(release, how);
        int target = year(release, year);
        List<String> columns = Stream.concat(PartsTable.COLUMNS.stream(), Stream.of("name", "warning"))
                .toList();
        List<Row> rows = PartsTable.of(
                        catalog.totalsAndRegions(release).hierarchy(),
                        Catalog.entry(release, whole).code(),
                        Objects.requireNonNullElse(Selection.number("depth", depth), 1),
                        target,
                        code -> now.of(code).map(headline -> headline.totals(target)))
                .rows()
                .map(row -> {
                    String code = String.valueOf(row.cells().get(0));
                    List<@Nullable Object> cells = new ArrayList<>(row.cells());
                    cells.add(release.entry(code)
                            .map(ReleasePublished.Entry::name)
                            .orElse(code));
                    cells.add(now.of(code).map(Headline::warning).orElse(null));
                    return new Row(cells);
                })
                .toList();
        Map<String, @Nullable Object> first = new LinkedHashMap<>();
        IntStream.range(0, columns.size())
                .forEach(i -> first.put(columns.get(i), rows.get(0).cells().get(i)));
        return answer(request, release, new Table(columns, rows.stream()), page, now, Map.of("whole", first));
    }

    @GET
    @Path("hierarchy")
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(summary = "Every population with its whole and the count of its direct parts")
    public Response hierarchy(@BeanParam ReleaseSelection selection, HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        Hierarchy hierarchy = catalog.totalsAndRegions(release).hierarchy();
        Stream<Row> rows = release.populations().stream()
                .map(entry -> Row.of(
                        entry.code(),
                        entry.name(),
                        hierarchy.parent(entry.code()).orElse(null),
                        hierarchy.parts(entry.code()).size()));
        return answers.table(request, release, new Table(List.of("population", "name", "parent", "parts"), rows));
    }

    private Overview.Current current(ReleasePublished release, MethodSelection how) {
        Overview.Current now =
                overview.current(release.id(), how.subject(catalog, release), how.evidence(Evidence.ALL));
        how.checkMigration(results, List.copyOf(now.jobs().values()));
        return now;
    }

    private Response answer(
            HttpHeaders request,
            ReleasePublished release,
            Table table,
            Page page,
            Overview.Current now,
            Map<String, Object> more) {
        List<Row> found = page.matching(table);
        Map<String, Object> fields = new HashMap<>(more);
        fields.put("total", found.size());
        fields.put(
                "pending",
                now.jobs().values().stream()
                        .filter(job -> job.state().equals("pending"))
                        .count());
        return answers.table(request, release, new Table(table.columns(), page.cut(found)), fields);
    }

    private static int year(ReleasePublished release, @Nullable String year) {
        return Objects.requireNonNullElseGet(Selection.number("year", year), () -> Overview.defaultYear(release));
    }
}
