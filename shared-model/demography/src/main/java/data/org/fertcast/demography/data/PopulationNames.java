package org.fertcast.demography.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/** Looks up the names and UN numeric codes of known population codes. An unknown code serves as its own name. */
public final class PopulationNames {
    /** The prefix of the code of every simulated population. */
    public static final String SIMULATED = "SIM_";

    private record Entry(String name, String unCode) {}

    private static final Map<String, Entry> BY_CODE = load();

    private PopulationNames() {}

    public static String of(String code) {
        if (code.startsWith(SIMULATED) && code.length() > SIMULATED.length()) {
            String rest = code.substring(SIMULATED.length());
            return rest.charAt(0) + rest.substring(1).toLowerCase(Locale.ROOT) + " (simulated)";
        }
        Entry entry = BY_CODE.get(code);
        return entry == null ? code : entry.name();
    }

    /** Returns the country name for a Eurostat code. These are ISO 3166's two-letter codes, with a few exceptions. */
    public static String ofEurostat(String code) {
        return switch (code) {
            case "EL" -> "Greece";
            case "UK" -> "United Kingdom";
            case "XK" -> "Kosovo";
            case "FX" -> "Metropolitan France";
            case "DE" -> "Germany (the West until 1990)";
            case "DE_TOT" -> "Germany";
            default ->
                code.matches("[A-Z]{2}")
                        ? new Locale.Builder().setRegion(code).build().getDisplayCountry(Locale.ENGLISH)
                        : code;
        };
    }

    public static boolean isKnown(String code) {
        return BY_CODE.containsKey(code);
    }

    /** Returns HFD's code for a population's name, which may be in any letter case. */
    public static Optional<String> codeOf(String name) {
        return BY_CODE.keySet().stream()
                .filter(code -> of(code).equalsIgnoreCase(name))
                .findFirst();
    }

    /**
     * Returns the UN's numeric code for a country. It is empty for an unknown population and for a part of a country.
     */
    public static OptionalInt unCode(String code) {
        Entry entry = BY_CODE.get(code);
        return entry == null || entry.unCode().isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(Integer.parseInt(entry.unCode()));
    }

    private static Map<String, Entry> load() {
        Map<String, Entry> entries = new HashMap<>();
        InputStream table = Objects.requireNonNull(PopulationNames.class.getResourceAsStream("populations.txt"));
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(table, StandardCharsets.UTF_8))) {
            lines.lines().filter(line -> !line.startsWith("#")).forEach(line -> {
                String[] cells = line.split(";", -1);
                entries.put(cells[0], new Entry(cells[2], cells[1]));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Map.copyOf(entries);
    }
}
