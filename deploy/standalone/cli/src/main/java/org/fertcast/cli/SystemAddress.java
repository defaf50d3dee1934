package org.fertcast.cli;

import java.net.URI;
import picocli.CommandLine.Option;

/**
 * The option that gives a running system's URL. The access token comes from the environment, so that no process list
 * shows it.
 */
final class SystemAddress {
    static final String FOOTER = "%nA system that wants a token gets it from the environment variable FERTCAST_TOKEN.";

    @Option(names = "--url", paramLabel = "U", description = "The system's address. Default: http://127.0.0.1:8080.")
    private URI url = URI.create("http://127.0.0.1:8080");

    ApiClient client() {
        return new ApiClient(url, System.getenv("FERTCAST_TOKEN"));
    }

    Uploader uploader() {
        return new Uploader(url, System.getenv("FERTCAST_TOKEN"));
    }
}
