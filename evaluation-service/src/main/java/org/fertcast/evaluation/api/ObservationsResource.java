package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.table.ObservationTable;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;

/** The route that serves a release's observed rates, births and exposures, or its yearly and monthly totals. */
@Path("/api/observations")
public class ObservationsResource {
    private final Catalog catalog;
    private final Answers answers;

    ObservationsResource(Catalog catalog, Answers answers) {
        this.catalog = catalog;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(summary = "Observed rates, births and exposures, as the read command prints them")
    public Response observations(
            @BeanParam Selection selection,
            @RestQuery @Parameter(description = "The yearly and monthly totals in their place, as with --totals")
                    boolean totals,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        if (totals) {
            if (selection.ages() != null) {
                throw new BadInputException("Totals have no ages.");
            }
            Supplements supplements = catalog.supplements(release);
            Set<String> named = Selection.list(selection.population);
            // A requested population that has no reported totals, such as yearly births, is loaded only to check that
            // it exists. The others are not loaded, since a population can have totals and no rates by age.
            Release known = new Release(
                    named.stream()
                            .filter(code -> !supplements.totals().containsKey(code))
                            .map(code -> catalog.load(release, code))
                            .toList(),
                    supplements);
            return answers.table(
                    request, release, ObservationTable.totals(known, List.copyOf(named), selection.years()));
        }
        List<Population> populations = selection.load(catalog, release);
        return answers.table(request, release, ObservationTable.of(populations, selection.years(), selection.ages()));
    }
}
