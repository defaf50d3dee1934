package org.fertcast.ingest.portal;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of a query or a form. Each keeps the encoding that it was given in, and names match in any case. */
record Parameters(List<Parameter> all) {
    /** One parameter, as {@code name=value} in its encoded form. */
    record Parameter(String raw) {
        String name() {
            return URLDecoder.decode(raw.split("=", 2)[0], StandardCharsets.UTF_8);
        }

        String rawValue() {
            return raw.contains("=") ? raw.substring(raw.indexOf('=') + 1) : "";
        }

        String value() {
            return URLDecoder.decode(rawValue(), StandardCharsets.UTF_8);
        }
    }

    static Parameters of(@Nullable String encoded) {
        return new Parameters(
                encoded == null
                        ? List.of()
                        : Arrays.stream(encoded.strip().split("&"))
                                .filter(raw -> !raw.isEmpty())
                                .map(Parameter::new)
                                .toList());
    }

    static Parameters of(URI address) {
        return of(address.getRawQuery());
    }

    /** Returns the first value of a parameter that is not blank. */
    Optional<String> get(String name) {
        return all.stream()
                .filter(parameter -> parameter.name().equalsIgnoreCase(name))
                .map(Parameter::value)
                .filter(value -> !value.isBlank())
                .findFirst();
    }

    Parameters without(Predicate<String> name) {
        return new Parameters(
                all.stream().filter(parameter -> !name.test(parameter.name())).toList());
    }

    /** Returns these parameters with the given one in place of any of its name. */
    Parameters with(String name, String value) {
        return without(name::equalsIgnoreCase).plus(of(name + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8)));
    }

    Parameters plus(Parameters more) {
        return new Parameters(Stream.concat(all.stream(), more.all.stream()).toList());
    }

    String encoded() {
        return all.stream().map(Parameter::raw).collect(Collectors.joining("&"));
    }

    /** Returns the address with these parameters as its query. */
    URI at(URI address) {
        return at(address, address.getRawPath());
    }

    /** Returns the address of the given path on the same server, with these parameters as its query. */
    URI at(URI server, String rawPath) {
        return URI.create(server.getScheme() + "://" + server.getRawAuthority() + rawPath
                + (all.isEmpty() ? "" : "?" + encoded()));
    }
}
