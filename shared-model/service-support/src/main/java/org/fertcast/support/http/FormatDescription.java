package org.fertcast.support.http;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;

/** Adds the query parameter {@code format} to the OpenAPI description of each route that can return CSV. */
@OpenApiFilter(OpenApiFilter.RunStage.BUILD)
public final class FormatDescription implements OASFilter {
    @Override
    public Operation filterOperation(Operation operation) {
        if (answersCsv(operation)
                && Objects.requireNonNullElse(operation.getParameters(), List.<Parameter>of()).stream()
                        .noneMatch(parameter -> QueryParameters.FORMAT.equals(parameter.getName()))) {
            operation.addParameter(OASFactory.createParameter()
                    .name(QueryParameters.FORMAT)
                    .in(Parameter.In.QUERY)
                    .description("In place of the Accept header")
                    .schema(OASFactory.createSchema()
                            .addType(Schema.SchemaType.STRING)
                            .addEnumeration("csv")
                            .addEnumeration("json")));
        }
        return operation;
    }

    private static boolean answersCsv(Operation operation) {
        return operation.getResponses() != null
                && operation.getResponses().getAPIResponses().values().stream()
                        .map(APIResponse::getContent)
                        .anyMatch(content -> content != null && content.hasMediaType(Answers.CSV));
    }
}
