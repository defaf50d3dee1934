package org.fertcast.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.fertcast.demography.read.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Makes the HTTP requests for one check of a source, and keeps their cookies. A failed request throws a
 * {@link CheckFailed} that names the cause.
 */
public final class WebSession {
    private static final int MOST_REDIRECTS = 5;
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(7);
    private static final Pattern HTML =
            Pattern.compile("(?is)\\W{0,3}\\s*(<!--.*?-->\\s*)*<(!doctype\\s+html|html|head|body)\\b.*");

    /** An HTTP response whose body has been saved to a file. */
    public record Page(URI address, int status, java.net.http.HttpHeaders headers, Path body) {
        /** Returns the first megabyte of the body as text, which is enough to hold an entire web page. */
        public String text() {
            try (InputStream in = Files.newInputStream(body)) {
                return new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Returns whether the body is HTML. The content decides, since servers often send a wrong Content-Type. */
        public boolean isHtml() {
            String text = text();
            return HTML.matcher(text.substring(0, Math.min(text.length(), 2000)))
                    .matches();
        }

        /** Returns whether this response sends the client to another address. */
        public boolean isRedirect() {
            return status / 100 == 3 && headers.firstValue("Location").isPresent();
        }

        /** Returns the wait that the header Retry-After asks for, in seconds or as a date, up to a week. */
        public Optional<Duration> retryAfter(Instant now) {
            try {
                return headers.firstValue("Retry-After")
                        .map(text -> text.matches("\\d{1,18}")
                                ? Duration.ofSeconds(Long.parseLong(text))
                                : Duration.between(
                                        now, DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from)))
                        .filter(wait -> !wait.isNegative())
                        .map(wait -> Collections.min(List.of(wait, LONGEST_RETRY_AFTER)));
            } catch (DateTimeParseException e) {
                return Optional.empty();
            }
        }

        Validators validators() {
            return new Validators(
                    headers.firstValue("ETag").orElse(null),
                    headers.firstValue("Last-Modified").orElse(null));
        }
    }

    private final HttpClient client;
    private final Duration timeout;
    private final Path folder;

    /** Creates a session that saves the bodies of responses as files in the given folder. */
    WebSession(Duration timeout, Path folder) {
        this.timeout = timeout;
        this.folder = folder;
        client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(new CookieManager())
                .connectTimeout(timeout)
                .build();
    }

    /** Returns an address in a form that is safe to show: without user, password and query, which can be secrets. */
    public static String shown(URI address) {
        return address.getScheme() + "://" + address.getHost() + (address.getPort() < 0 ? "" : ":" + address.getPort())
                + Objects.requireNonNullElse(address.getRawPath(), "");
    }

    /**
     * Sends a conditional GET, and follows redirects except from https to http. The status of the result is 200, or 304
     * if the file is unchanged.
     */
    Page get(URI address, Validators known) {
        URI next = address;
        for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
            HttpRequest.Builder request = request(next);
            Optional.ofNullable(known.etag()).ifPresent(etag -> request.header("If-None-Match", etag));
            Optional.ofNullable(known.lastModified()).ifPresent(date -> request.header("If-Modified-Since", date));
            Page page = send(request.build());
            if (!page.isRedirect()) {
                return expected(page);
            }
            next = redirect(page);
        }
        throw new CheckFailed(shown(address) + " redirects more than " + MOST_REDIRECTS + " times.");
    }

    /** Posts a form. A redirect is returned and not followed, so that the form reaches no other address. */
    Page post(URI address, String form) {
        Page page = send(request(address)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build());
        return page.isRedirect() || page.status() == 401 || page.status() == 403 ? page : expected(page);
    }

    /** Sends one request, as a POST if it has a body, and returns the response whatever its status. */
    public Page exchange(URI address, Map<String, String> headers, @Nullable String body) {
        HttpRequest.Builder request = request(address);
        headers.forEach(request::setHeader);
        if (body != null) {
            request.POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return send(request.build());
    }

    /** Creates an empty file that is removed with the downloads when the check ends. */
    public Path newFile() throws IOException {
        return Files.createTempFile(folder, "download", "");
    }

    private static HttpRequest.Builder request(URI address) {
        if (!List.of("http", "https").contains(String.valueOf(address.getScheme())) || address.getHost() == null) {
            throw new CheckFailed("Only http and https addresses can be fetched.");
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(address).header("User-Agent", "Fertcast");
        return address.getUserInfo() == null
                ? request
                : request.header(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(address.getUserInfo().getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the address that a redirect leads to. A redirect from https to http is refused. */
    public static URI redirect(Page page) {
        URI target;
        try {
            target =
                    page.address().resolve(page.headers().firstValue("Location").orElseThrow());
        } catch (IllegalArgumentException e) {
            throw new CheckFailed(shown(page.address()) + " redirects to something that is no address.");
        }
        if ("https".equals(page.address().getScheme()) && !"https".equals(target.getScheme())) {
            throw new CheckFailed(shown(page.address()) + " redirects to an address that is not encrypted.");
        }
        return target;
    }

    private static Page expected(Page page) {
        if (page.status() == 200 || page.status() == 304) {
            return page;
        }
        throw new CheckFailed(
                shown(page.address()) + " answered with status " + page.status()
                        + (page.status() == 404 ? ": the site's layout may have changed." : "."),
                page.retryAfter(Instant.now()).orElse(Duration.ZERO));
    }

    private Page send(HttpRequest request) {
        String shown = shown(request.uri());
        try {
            Path body = newFile();
            Future<HttpResponse<Path>> answer = client.sendAsync(
                    request, info -> new BoundedBody<>(HttpResponse.BodySubscribers.ofFile(body), Limits.BYTES.most()));
            try {
                HttpResponse<Path> response = answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
                return new Page(request.uri(), response.statusCode(), response.headers(), body);
            } finally {
                answer.cancel(true);
            }
        } catch (TimeoutException e) {
            throw timedOut(shown);
        } catch (ExecutionException e) {
            throw failure(shown, Objects.requireNonNullElse(e.getCause(), e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CheckFailed("The check was interrupted.");
        }
    }

    private CheckFailed failure(String shown, Throwable cause) {
        if (cause instanceof HttpTimeoutException) {
            return timedOut(shown);
        }
        return new CheckFailed(
                cause instanceof java.net.ConnectException
                        ? "There is no connection to " + shown + "."
                        : "The download from " + shown + " broke off: " + cause.getMessage());
    }

    private CheckFailed timedOut(String shown) {
        return new CheckFailed(shown + " timed out after " + timeout.toSeconds() + " s.");
    }
}
