package org.fertcast.support.http;

import jakarta.ws.rs.core.Response;

/** The body of an HTTP error response, in the "problem details" format of RFC 9457. */
public record Problem(String type, String title, int status, String detail) {
    public static final String MEDIA_TYPE = "application/problem+json";
    public static final int UNPROCESSABLE = 422;

    public static Response response(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        String title =
                known != null ? known.getReasonPhrase() : status == UNPROCESSABLE ? "Unprocessable Content" : "Error";
        return Response.status(status)
                .type(MEDIA_TYPE)
                .entity(new Problem("about:blank", title, status, detail))
                .build();
    }
}
