package org.fertcast.evaluation.dashboard;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.table.TotalsTable;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The route that serves observed summary measures, such as the TFR by year, which charts draw before a forecast. */
@Path("/api/totals")
public class TotalsResource {
    private final Catalog catalog;
    private final Answers answers;

    TotalsResource(Catalog catalog, Answers answers) {
        this.catalog = catalog;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Observed total fertility, mean age, births and completed fertility",
            description = "Columns population, measure, year, value. For cfr the year is the cohort.")
    public Response totals(
            @BeanParam Selection selection,
            @RestQuery
                    @Parameter(description = "Of tfr, mab, births and cfr, separated by commas; by default all")
                    @Nullable
                    String measure,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);

        Range ages = selection.ages();
        List<Population> populations = selection.load(catalog, release).stream()
                .flatMap(population -> Stream.ofNullable(ages == null ? population : population.within(null, ages)))
                .toList();
        Set<Measure> measures =
                Selection.list(measure).stream().map(Measure::of).collect(Collectors.toSet());
        return answers.table(request, release, TotalsTable.of(populations.stream(), measures, selection.years()));
    }
}
