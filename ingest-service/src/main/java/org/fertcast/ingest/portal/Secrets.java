package org.fertcast.ingest.portal;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Removes a source's credentials from messages, since portals quote requests in their errors. */
final class Secrets {
    private static final String HIDDEN = "***";
    private static final Set<String> OPEN_HEADERS = Set.of("accept", "accept-language", "content-type", "user-agent");
    private static final String TELLING_NAME = "(?i)[\\w-]*(?:key|token|secret|pass|pwd|auth|sig|user)[\\w-]*";
    private static final Pattern IN_BODY =
            Pattern.compile("(?:^|[&\"])" + TELLING_NAME + "(?:=([^&]+)|\"\\s*:\\s*\"((?:[^\"\\\\]|\\\\.)++)\")");

    /** The length from which a parameter's value counts as a secret whatever its name. */
    private static final int LONG_VALUE = 12;

    /** The length below which a secret is hidden only as a word of its own, so that messages stay readable. */
    private static final int SHORT_SECRET = 4;

    private final List<Pattern> patterns;

    Secrets(List<Request> requests) {
        patterns = requests.stream()
                .flatMap(request -> of(request).stream())
                .flatMap(secret -> Stream.of(secret, URLEncoder.encode(secret, StandardCharsets.UTF_8)))
                .filter(secret -> !secret.isBlank())
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(secret -> secret.length() < SHORT_SECRET
                        ? "(?<!\\w)" + Pattern.quote(secret) + "(?!\\w)"
                        : Pattern.quote(secret))
                .map(regex -> Pattern.compile(regex, Pattern.CASE_INSENSITIVE))
                .toList();
    }

    String removeFrom(String text) {
        String cleaned = text;
        for (Pattern pattern : patterns) {
            cleaned = pattern.matcher(cleaned).replaceAll(HIDDEN);
        }
        return cleaned;
    }

    private static List<String> of(Request request) {
        List<String> secrets = new ArrayList<>();
        request.headers().forEach((name, value) -> {
            if (!OPEN_HEADERS.contains(name)) {
                // A portal may quote a token without the scheme, such as "Bearer", that comes before it.
                secrets.addAll(List.of(value, value.substring(value.lastIndexOf(' ') + 1)));
            }
        });
        String login = request.address().getUserInfo();
        if (login != null) {
            secrets.addAll(List.of(login.split(":", 2)));
            secrets.add(Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
        }
        for (Parameters.Parameter parameter : Parameters.of(request.address()).all()) {
            if (parameter.name().matches(TELLING_NAME) || parameter.value().length() >= LONG_VALUE) {
                secrets.addAll(List.of(parameter.rawValue(), parameter.value()));
            }
        }
        IN_BODY.matcher(Objects.requireNonNullElse(request.body(), ""))
                .results()
                .forEach(field -> {
                    String raw = Objects.requireNonNullElseGet(field.group(1), () -> field.group(2));
                    secrets.add(raw);
                    secrets.add(
                            field.group(1) == null ? Json.parse('"' + raw + '"').asText() : decoded(raw));
                });
        return secrets;
    }

    private static String decoded(String value) {
        try {
            return new Parameters.Parameter("=" + value).value();
        } catch (IllegalArgumentException notEncoded) {
            return value;
        }
    }
}
