package org.fertcast.support.access;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Marks the routes that need the bearer token in the OpenAPI document. */
@OpenApiFilter(OpenApiFilter.RunStage.BUILD)
public final class TokenDescription implements OASFilter {
    private static final String SCHEME = "token";

    @Override
    public PathItem filterPathItem(PathItem path) {
        path.getOperations().forEach((method, operation) -> {
            if (method != PathItem.HttpMethod.GET) {
                operation.addSecurityRequirement(
                        OASFactory.createSecurityRequirement().addScheme(SCHEME));
            }
        });
        return path;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        if (document.getComponents() == null) {
            document.setComponents(OASFactory.createComponents());
        }
        document.getComponents()
                .addSecurityScheme(
                        SCHEME,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description(
                                        "Needed for writing where fertcast.token is set, and for reading where fertcast.read-token is."));
    }
}
