package org.fertcast.fit.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.fit.plan.JobOrder;
import org.fertcast.fit.plan.Requests;
import org.fertcast.fit.work.JobView;
import org.fertcast.support.http.DatasetParameter;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes that order an extra forecast, show a job's progress, and queue a job again. */
@Path("/api/jobs")
@Produces(MediaType.APPLICATION_JSON)
public class JobsResource {
    private final Requests requests;
    private final JobDatasets datasets;

    JobsResource(Requests requests, JobDatasets datasets) {
        this.datasets = datasets;
        this.requests = requests;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @Operation(
            summary = "Start a forecast that the run lacks, such as a mixture",
            description = "It joins the release's run, and /api/forecasts serves it when it has ended.")
    public JobView order(@RestQuery @Nullable String dataset, @Nullable JobOrder order) {
        if (order == null) {
            throw new BadInputException("Send a JSON object with a population and a method.");
        }
        return requests.order(new JobOrder(
                DatasetParameter.merge(dataset, order.dataset()),
                order.release(),
                order.population(),
                order.method(),
                order.origin()));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "A job's progress")
    public JobView job(
            @RestPath String id,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset) {
        datasets.check(id, dataset);
        return requests.view(id);
    }

    @POST
    @Path("{id}/retry")
    @ResponseStatus(202)
    @Operation(
            summary = "Queue a job again",
            description = "GET /api/runs/{release}/jobs?state=failed lists the jobs that failed.")
    public JobView retry(
            @RestPath String id,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset) {
        datasets.check(id, dataset);
        return requests.retry(id);
    }
}
