package org.fertcast.demography.read.values;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/** The populations that one table names, each with the values read for it. */
final class PopulationCodes {
    /** The greatest length of a population's code, in characters. */
    static final int LONGEST = 100;

    private static final Pattern RESIDENCE = Pattern.compile("(?i) (?:place of residence|lieu de r[eé]sidence).*");

    private final Map<String, PopulationValues> byCell = new LinkedHashMap<>();
    private @Nullable PopulationValues unnamed;
    private final String file;
    private final boolean eurostat;

    PopulationCodes(String file, boolean eurostat) {
        this.file = file;
        this.eurostat = eurostat;
    }

    Collection<PopulationValues> all() {
        return byCell.values();
    }

    /** Returns the single population of a table that names none, whose name is taken from the file's name. */
    PopulationValues ofFile(Supplier<String> name, int line) {
        if (unnamed == null) {
            PopulationValues named = of(name.get(), "", line, Place::of);
            unnamed = new PopulationValues(named.place(), named.name(), true);
            byCell.replaceAll((cell, values) -> values.equals(named) ? unnamed : values);
        }
        return unnamed;
    }

    /** Returns the population that a cell names. {@code identity} gives a new population's place from its code. */
    PopulationValues of(String cell, String name, int line, Function<String, Place> identity) {
        PopulationValues seen = byCell.get(cell);
        if (seen != null) {
            return seen;
        }
        Limit.POPULATIONS.check(byCell.size() + 1L, file);
        String code = Words.code(cell);
        if (code.isEmpty() || code.length() > LONGEST) {
            throw new BadInputException(file + ", line " + line + ": the population "
                    + (code.isEmpty() ? "is not named." : "has a name of over " + LONGEST + " characters."));
        }
        String known = eurostat ? PopulationNames.ofEurostat(code) : PopulationNames.of(code);
        String shown = name.isEmpty() ? known : Words.printable(name);
        // A label such as "Northam, place of residence of mother" names the same place as "Northam".
        Place place = identity.apply(code)
                .withName(shown)
                .withName(RESIDENCE.matcher(code).replaceFirst(""));
        PopulationValues entry = new PopulationValues(place, shown, false);
        byCell.put(cell, entry);
        return entry;
    }
}
