package org.fertcast.ingest.portal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.ingest.source.CheckFailed;
import org.fertcast.ingest.source.Feed;
import org.fertcast.ingest.source.Validators;
import org.fertcast.ingest.source.WebSession;

/** Downloads all tables of one portal source. If any fails, none is imported. */
final class PortalFeed implements Feed {
    private static final int BLOCK_BYTES = 1 << 16;

    /** One named request of the source, and the table that it asks for. */
    record Part(String name, Request request, Table table) {}

    private final Kind kind;
    private final List<Part> parts;
    private final HostPace pace;
    private final Time time;
    private final Duration longestCheck;
    private final Secrets secrets;

    PortalFeed(Kind kind, List<Part> parts, HostPace pace, Time time, Duration longestCheck) {
        this.kind = kind;
        this.parts = parts;
        this.pace = pace;
        this.time = time;
        this.longestCheck = longestCheck;
        secrets = new Secrets(parts.stream().map(Part::request).toList());
    }

    @Override
    public URI address() {
        return parts.get(0).request().address();
    }

    /** Downloads every table each time, since a portal's dates do not show every revision, and compares the files. */
    @Override
    public Optional<Download> download(WebSession web, Validators known) throws IOException {
        Instant deadline = time.now().plus(longestCheck);
        List<Source> files = new ArrayList<>();
        for (Part part : parts) {
            Connection connection = new Connection(web, part.request().headers(), secrets, pace, time, deadline);
            try {
                files.add(new Source(part.name(), part.table().download(connection)));
            } catch (CheckFailed e) {
                throw new CheckFailed("The request '" + part.name() + "' failed. " + e.getMessage(), e.leastWait());
            }
        }
        Validators found = new Validators(hash(files), null);
        return found.equals(known) ? Optional.empty() : Optional.of(new Download(files, found));
    }

    /** Requires every reply to be used, since the readers pass over a file without data if the others have some. */
    @Override
    public void requireWhole(Reading reading) {
        for (Part part : parts) {
            // The name of a sheet or of a zip's entry follows the request's.
            Predicate<String> own =
                    Pattern.compile("^" + part.name() + "(?![a-z0-9-])").asPredicate();
            if (reading.files().stream().noneMatch(own)) {
                throw new CheckFailed("The request '" + part.name() + "' failed. Its reply has no data that can be used"
                        + reading.ignored().stream()
                                .filter(own)
                                .findFirst()
                                .map(why -> " (" + why + ").")
                                .orElse("."));
            }
        }
    }

    @Override
    public String settings() {
        StringBuilder text = new StringBuilder(kind.id());
        for (Part part : parts) {
            Request request = part.request();
            text.append(String.join(
                    "\n",
                    part.name(),
                    WebSession.shown(request.address()),
                    request.address().getRawQuery(),
                    request.method(),
                    request.body(),
                    request.headers().keySet().toString(),
                    request.headers().get("accept"),
                    String.valueOf(request.since())));
        }
        return text.toString();
    }

    @Override
    public String withoutSecrets(String text) {
        return secrets.removeFrom(text);
    }

    private static String hash(List<Source> files) throws IOException {
        Digest digest = new Digest();
        for (Source file : files) {
            digest.add(file.name());
            try (InputStream in = Files.newInputStream(file.path())) {
                for (byte[] block = in.readNBytes(BLOCK_BYTES); block.length > 0; block = in.readNBytes(BLOCK_BYTES)) {
                    digest.add(Base64.getEncoder().encodeToString(block));
                }
            }
        }
        return digest.hex();
    }
}
