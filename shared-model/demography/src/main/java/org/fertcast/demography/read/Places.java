package org.fertcast.demography.read;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.PopulationNames;

/** The populations of one table, each with its series. */
final class Places {
    /** The longest code or name. */
    static final int LONGEST = 100;

    private final Map<String, Gathered.Entry> byCell = new LinkedHashMap<>();
    private final String file;
    private final boolean eurostat;

    Places(String file, boolean eurostat) {
        this.file = file;
        this.eurostat = eurostat;
    }

    Collection<Gathered.Entry> all() {
        return byCell.values();
    }

    /** A code is the cell's text without commas, which separate codes in options. HFD's codes are in capitals. */
    Gathered.Entry of(String cell, String name, int line) {
        Gathered.Entry seen = byCell.get(cell);
        if (seen != null) {
            return seen;
        }
        Limits.POPULATIONS.check(byCell.size() + 1L, file);
        // Exports put an apostrophe before what a spreadsheet would take for a formula.
        String code = Words.printable(cell)
                .replaceFirst("^'(?=[=+@-])", "")
                .replaceAll("[,\\s\\p{Z}]+", " ")
                .strip();
        if (code.isEmpty() || code.length() > LONGEST) {
            throw new BadInputException(file + ", line " + line + ": the population "
                    + (code.isEmpty() ? "is not named." : "has a name of over " + LONGEST + " characters."));
        }
        String capitals = code.toUpperCase(Locale.ROOT);
        if (PopulationNames.isKnown(capitals) || capitals.startsWith(PopulationNames.SIMULATED)) {
            code = capitals;
        }
        String known = eurostat ? PopulationNames.ofEurostat(code) : PopulationNames.of(code);
        Gathered.Entry entry =
                new Gathered.Entry(code, name.isEmpty() ? known : Words.printable(name), new LinkedHashMap<>());
        byCell.put(cell, entry);
        return entry;
    }
}
