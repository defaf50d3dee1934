package org.fertcast.ingest.portal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.source.Feed;
import org.fertcast.ingest.source.PortalFeeds;
import org.fertcast.ingest.source.SourcesConfig;

/** Checks the settings of the portal sources, and builds their feeds, which share one pace for each host. */
@Singleton
final class Portals implements PortalFeeds {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]{0,39}");

    /**
     * How long a check may go on sending requests, as a multiple of the request timeout. With its last request and the
     * import, the check then ends before another replica may claim the source.
     */
    private static final int CHECK_IN_TIMEOUTS = 2;

    private final HostPace pace;
    private final Time time;
    private final Duration longestCheck;

    @Inject
    Portals(IngestStore store, SourcesConfig config) {
        this(store, config, Time.REAL);
    }

    Portals(IngestStore store, SourcesConfig config, Time time) {
        this.time = time;
        pace = new HostPace(store.database(), time);
        longestCheck = config.timeout().multipliedBy(CHECK_IN_TIMEOUTS);
    }

    @Override
    public Feed feed(String name, SourcesConfig.Portal settings) {
        String source = named(PREFIX, name);
        Kind kind = Kind.of(source + ".kind", settings.kind().orElse(""));
        if (settings.requests().isEmpty()) {
            throw new BadInputException(source + " has no request. Set " + source + ".requests.NAME.address.");
        }
        if (settings.pause().isNegative() || settings.pause().compareTo(longestCheck) >= 0) {
            throw new BadInputException(
                    source + ".pause must be zero or more, and less than twice fertcast.sources.timeout.");
        }
        if (settings.interval().filter(interval -> interval.toSeconds() < 1).isPresent()) {
            throw new BadInputException(source + ".interval must be a second or more.");
        }
        List<PortalFeed.Part> parts = new TreeMap<>(settings.requests())
                .entrySet().stream()
                        .map(entry -> {
                            String setting = named(source + ".requests.", entry.getKey());
                            Request request = Request.of(setting, entry.getValue(), settings.headers());
                            pace.require(request.address(), settings.pause());
                            return new PortalFeed.Part(entry.getKey(), request, kind.table(request));
                        })
                        .toList();
        return new PortalFeed(kind, parts, pace, time, longestCheck);
    }

    private static String named(String prefix, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(prefix + name + ": a name is 1 to 40 lower-case letters, digits or hyphens.");
        }
        return prefix + name;
    }
}
