package org.fertcast.cli;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A multipart/form-data body (RFC 7578). Files are streamed, not held in memory. */
final class MultipartForm {
    private final String boundary = "fertcast-" + UUID.randomUUID();
    private final List<BodyPublisher> parts = new ArrayList<>();

    void field(String name, String value) {
        parts.add(text(head(name) + "\r\nContent-Type: text/plain; charset=UTF-8\r\n\r\n" + value + "\r\n"));
    }

    void file(String name, String fileName, Path path) throws IOException {
        parts.add(text(head(name) + "; filename=\"" + escape(fileName)
                + "\"\r\nContent-Type: application/octet-stream\r\n\r\n"));
        parts.add(BodyPublishers.ofFile(path));
        parts.add(text("\r\n"));
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    BodyPublisher body() {
        return BodyPublishers.concat(Stream.concat(parts.stream(), Stream.of(text("--" + boundary + "--\r\n")))
                .toArray(BodyPublisher[]::new));
    }

    private String head(String name) {
        return "--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + escape(name) + "\"";
    }

    /**
     * Percent-encodes quotes, line breaks and backslashes, much as browsers do, so that a name cannot end its header.
     */
    private static String escape(String name) {
        return name.replace("\"", "%22")
                .replace("\r", "%0D")
                .replace("\n", "%0A")
                .replace("\\", "%5C");
    }

    private static BodyPublisher text(String text) {
        return BodyPublishers.ofString(text, StandardCharsets.UTF_8);
    }
}
