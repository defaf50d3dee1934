package org.fertcast.demography.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.PopulationNames;

/**
 * Finds the UN's numeric location codes, by which bayesPop identifies places. A region never gets its country's code.
 */
final class UnCodes {
    private static final Pattern PAIR = Pattern.compile("(.+)=\\s*(\\d{1,9})\\s*");

    private UnCodes() {}

    /**
     * Maps each population's code to its UN code. The user's pairs, such as {@code NORTH=901}, come first; otherwise
     * the UN code is that of the HFD population with the same code or name.
     */
    static Map<String, Integer> of(List<Population> populations, List<String> given) {
        Map<String, Integer> codes = new TreeMap<>();
        for (Population population : populations) {
            PopulationNames.unCode(PopulationNames.codeOf(population.name()).orElse(population.code()))
                    .ifPresent(code -> codes.put(population.code(), code));
        }
        for (String pair : given) {
            Matcher match = PAIR.matcher(pair);
            if (!match.matches()) {
                throw new BadInputException("--un-code takes POPULATION=NUMBER, not '" + pair + "'.");
            }
            codes.put(match.group(1).strip(), Integer.valueOf(match.group(2)));
        }
        List<String> exported = populations.stream().map(Population::code).toList();
        List<String> lacking =
                exported.stream().filter(code -> !codes.containsKey(code)).toList();
        if (!lacking.isEmpty()) {
            throw new BadInputException("bayesPop needs UN codes, and none is known for " + String.join(", ", lacking)
                    + ". Choose other populations with --population, or give codes with --un-code POPULATION=NUMBER.");
        }
        Map<Integer, String> owners = new HashMap<>();
        for (String code : exported) {
            String other = owners.put(codes.get(code), code);
            if (other != null) {
                throw new BadInputException(
                        other + " and " + code + " have the same UN code, " + codes.get(code) + ".");
            }
        }
        return codes;
    }
}
