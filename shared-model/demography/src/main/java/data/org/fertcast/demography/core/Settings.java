package org.fertcast.demography.core;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The resolved settings of one model or method: every setting has a value. */
public record Settings(String owner, Map<String, String> values) {
    public Settings {
        values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
    }

    /** Overrides the declared defaults with the user's choices, and refuses a setting that is not declared. */
    public static Settings resolve(String owner, List<Setting> declared, Map<String, String> chosen) {
        Map<String, String> values = new TreeMap<>();
        declared.forEach(setting -> values.put(setting.name(), setting.defaultValue()));
        chosen.forEach((name, value) -> {
            if (!values.containsKey(name)) {
                throw new BadInputException(owner + " has no setting '" + name + "'. "
                        + (values.isEmpty() ? "It has none." : "It has " + String.join(", ", values.keySet()) + "."));
            }
            values.put(name, value.strip());
        });
        return new Settings(owner, values);
    }

    public String text(String name) {
        return Objects.requireNonNull(values.get(name), () -> owner + " does not declare " + name);
    }

    public String choice(String name, String... allowed) {
        if (!List.of(allowed).contains(text(name))) {
            throw refused(name, "one of " + String.join(", ", allowed));
        }
        return text(name);
    }

    public boolean flag(String name) {
        return choice(name, "true", "false").equals("true");
    }

    public double number(String name, double least, double most) {
        double value = parse(name, text(name));
        if (!(value >= least && value <= most)) {
            throw refused(name, "a number from " + least + " to " + most);
        }
        return value;
    }

    public int integer(String name, int least, int most) {
        double value = parse(name, text(name));
        if (!(value >= least && value <= most) || value != Math.rint(value)) {
            throw refused(name, "a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** Parses a setting as a list of numbers separated by commas or blanks. */
    public double[] numbers(String name) {
        return Pattern.compile("[,\\s]+")
                .splitAsStream(text(name))
                .mapToDouble(part -> parse(name, part))
                .toArray();
    }

    public BadInputException refused(String name, String expected) {
        return new BadInputException(
                "The setting " + name + " of " + owner + " must be " + expected + ", not '" + text(name) + "'.");
    }

    public Digest addTo(Digest digest) {
        digest.add(owner).add(values.size());
        values.forEach((name, value) -> digest.add(name).add(value));
        return digest;
    }

    private double parse(String name, String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw refused(name, "numeric");
        }
    }
}
