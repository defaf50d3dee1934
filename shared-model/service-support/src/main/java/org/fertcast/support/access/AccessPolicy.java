package org.fertcast.support.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Decides which HTTP requests are allowed. GET and HEAD count as reading and every other method as writing, so a new
 * route is protected without being listed. The tokens are kept only as SHA-256 digests.
 */
public final class AccessPolicy {
    private static final int SHORTEST_TOKEN = 16;
    private static final Pattern LOOPBACK_HOST = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

    /**
     * The paths that need no token because they reveal no data: the health probes, the OpenAPI document and the
     * dashboard's static files.
     */
    private static final Pattern PUBLIC = Pattern.compile(
            "/|/q/health(/(live|ready|started))?|/q/openapi(\\.json|\\.yaml)?|(?!/api|/q/)/[\\w./@-]+\\.(html|js|css|svg|png|ico|woff2)");

    private final boolean loopbackOnly;
    private final List<String> hosts;
    private final Optional<String> token;
    private final Optional<String> readToken;

    /**
     * The parts of an HTTP request that decide whether it is allowed. The path is normalised, and the host includes the
     * port if the request gave one.
     */
    record Request(
            String method,
            String path,
            @Nullable String host,
            @Nullable String origin,
            @Nullable String authorization) {
        boolean reads() {
            return method.equals("GET") || method.equals("HEAD");
        }
    }

    record Refusal(int status, String detail) {}

    private AccessPolicy(Config config) {
        String address = config.getValue("quarkus.http.host", String.class);
        loopbackOnly = isLoopback(address);
        hosts = config.getOptionalValues("fertcast.hosts", String.class).orElse(List.of()).stream()
                .map(host -> host.strip().toLowerCase(Locale.ROOT))
                .toList();
        token = token(config, "fertcast.token");
        readToken = token(config, "fertcast.read-token");
        if (token.isEmpty() && !loopbackOnly) {
            throw tokenNeeded("Fertcast will not listen on " + address + ", open to the network, with no token.");
        }
        if (token.isEmpty() && !hosts.isEmpty()) {
            throw tokenNeeded("fertcast.hosts lets a proxy open Fertcast to the network, which needs a token.");
        }
        if (token.isEmpty() && readToken.isPresent()) {
            throw tokenNeeded("fertcast.read-token closes reading, but writing has no token.");
        }
    }

    /** Reads the policy from the settings. Throws {@link BadInputException} if they leave the system unprotected. */
    public static AccessPolicy of(Config config) {
        return new AccessPolicy(config);
    }

    Optional<Refusal> refusal(Request request) {
        // This stops DNS rebinding: a foreign page can point its own name at 127.0.0.1, but still sends that name.
        if (loopbackOnly && !isKnownHost(request.host())) {
            return refuse(
                    403,
                    "Fertcast listens on this machine only. Use 127.0.0.1 or localhost, or list the name in fertcast.hosts.");
        }
        Optional<String> given = bearer(request.authorization());
        boolean mayWrite = matches(token, given);
        if (request.reads()) {
            boolean mayRead = readToken.isEmpty()
                    || mayWrite
                    || matches(readToken, given)
                    || PUBLIC.matcher(request.path()).matches();
            return mayRead ? Optional.empty() : unauthorised(given);
        }
        if (token.isEmpty()) {
            return isSameOrigin(request)
                    ? Optional.empty()
                    : refuse(403, "A page from another address may not change anything here.");
        }
        if (mayWrite) {
            return Optional.empty();
        }
        return matches(readToken, given) ? refuse(403, "This token allows reading only.") : unauthorised(given);
    }

    private boolean isKnownHost(@Nullable String host) {
        String name =
                Objects.requireNonNullElse(host, "").replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
        return LOOPBACK_HOST.matcher(name).matches() || hosts.contains(name);
    }

    /**
     * Returns whether the request comes from this server's own pages or from a client that is not a browser. A browser
     * sends the Origin header with every write, and other clients send none.
     */
    private static boolean isSameOrigin(Request request) {
        String origin = request.origin();
        return origin == null
                || origin.equalsIgnoreCase("http://" + request.host())
                || origin.equalsIgnoreCase("https://" + request.host());
    }

    private static Optional<String> bearer(@Nullable String authorization) {
        Matcher matcher = BEARER.matcher(Objects.requireNonNullElse(authorization, ""));
        return matcher.matches() ? Optional.of(digest(matcher.group(1))) : Optional.empty();
    }

    /** Returns whether the given token is the expected one. Comparing digests leaks nothing through timing. */
    private static boolean matches(Optional<String> expected, Optional<String> given) {
        return expected.isPresent() && expected.equals(given);
    }

    private static String digest(String token) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Optional<String> token(Config config, String setting) {
        Optional<String> value = config.getOptionalValue(setting, String.class)
                .map(String::strip)
                .filter(text -> !text.isEmpty());
        if (value.isPresent() && !value.get().matches("[!-~]{" + SHORTEST_TOKEN + ",}")) {
            throw new BadInputException(setting + " needs " + SHORTEST_TOKEN
                    + " or more ASCII characters, and no spaces. Make one with: openssl rand -hex 24");
        }
        return value.map(AccessPolicy::digest);
    }

    private static boolean isLoopback(String address) {
        try {
            return InetAddress.getByName(address).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new BadInputException("'" + address + "' is not an address of this machine.", e);
        }
    }

    private static BadInputException tokenNeeded(String reason) {
        return new BadInputException(reason + " Set FERTCAST_TOKEN; make one with: openssl rand -hex 24");
    }

    private static Optional<Refusal> unauthorised(Optional<String> given) {
        return refuse(
                401,
                given.isEmpty() ? "This needs a token, sent as 'Authorization: Bearer TOKEN'." : "The token is wrong.");
    }

    private static Optional<Refusal> refuse(int status, String detail) {
        return Optional.of(new Refusal(status, detail));
    }
}
