package org.fertcast.evaluation.webhook;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** A notice sent when a run finishes. It is off until it has an address. */
@ConfigMapping(prefix = "fertcast.webhook")
public interface WebhookConfig {
    Optional<URI> address();

    /** Signs each notice; required with an address. */
    Optional<String> secret();

    /** The wait after a failed attempt. It doubles with each further failure. */
    @WithDefault("10s")
    Duration backOff();

    /** After this many the notice is given up. */
    @WithDefault("15")
    int attempts();
}
