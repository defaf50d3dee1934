package org.fertcast.evaluation.webhook;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/**
 * The settings of the webhook that is called when all the forecasting jobs of a data release have ended. The webhook is
 * off until it has an address.
 */
@ConfigMapping(prefix = "fertcast.webhook")
public interface WebhookConfig {
    Optional<URI> address();

    /** The secret with which each message is signed. It is required if an address is set. */
    Optional<String> secret();

    /** The wait after a failed attempt. It doubles with each further failure. */
    @WithDefault("10s")
    Duration backOff();

    /** The number of delivery attempts after which a message is abandoned. */
    @WithDefault("15")
    int attempts();
}
