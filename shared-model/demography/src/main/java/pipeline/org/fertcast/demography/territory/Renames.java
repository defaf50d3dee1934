package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.Territory.Kind;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/** Joins the data of one place under several names. */
final class Renames {
    private Renames() {}

    /**
     * Carries out the renames.
     *
     * @param excused the old names that need not be in the data
     */
    static void apply(Map<String, String> renames, Set<String> excused, Places places) {
        renames.forEach((old, name) -> {
            if (!places.knows(old) && !renames.containsValue(old) && !excused.contains(old)) {
                throw places.unknown(old + " is to be renamed to " + name, old);
            }
        });
        for (String old : renames.keySet()) {
            List<String> chain = Reform.chain(renames, old, "renames", " is renamed to ");
            if (chain.size() > 1) {
                rename(old, chain.get(chain.size() - 1), places);
            }
        }
    }

    private static void rename(String old, String name, Places places) {
        String parent = places.parents.get(old);
        if (parent != null) {
            places.parents.putIfAbsent(name, parent);
        }
        places.handOver(old, name);
        Population earlier = places.populations.remove(old);
        if (earlier != null) {
            places.populations.put(name, joined(earlier, name, places));
        }
        TotalSeries totals = places.totals.remove(old);
        if (totals != null) {
            places.totals.put(name, joined(totals, places.totals.getOrDefault(name, TotalSeries.EMPTY), old, name));
        }
        places.dropSupersededBirths(name);
        places.changes.add(new Change(Kind.RENAMED, old, name, 0, false));
    }

    private static Population joined(Population old, String name, Places places) {
        Population later = places.populations.get(name);
        if (later == null) {
            return new Population(
                    name, places.nameOf(name), old.definition(), old.period(), old.cohort(), old.orders());
        }
        old.rates().years().stream()
                .filter(year -> Lifetime.exists(old, year) && Lifetime.exists(later, year))
                .filter(year -> !agree(old.schedule(year), later.schedule(year)))
                .findFirst()
                .ifPresent(year -> {
                    throw conflict(old.code(), name, "data for " + year);
                });
        return new Splice(
                        List.of(old, later),
                        year -> Stream.of(later, old)
                                .filter(one -> Lifetime.exists(one, year))
                                .limit(1)
                                .toList())
                .as(name, later.name(), places.notices);
    }

    private static boolean agree(Schedule one, Schedule other) {
        return Arrays.equals(one.rates(), other.rates()) && Arrays.equals(one.exposure(), other.exposure());
    }

    /**
     * Joins the totals. A zero under one name gives way to a count under the other, since tables pad with zeros. Births
     * that were summed from a table by age give way to a given total.
     */
    private static TotalSeries joined(TotalSeries old, TotalSeries later, String oldName, String name) {
        List<Total> kept = new ArrayList<>(later.totals());
        for (Total total : old.totals()) {
            Total other = later.find(total.year(), total.month(), total.kind()).orElse(null);
            if (other == null || other.value() == 0 || (other.summed() && !total.summed() && total.value() > 0)) {
                kept.add(total);
            } else if (total.value() > 0 && other.value() != total.value() && other.summed() == total.summed()) {
                throw conflict(
                        oldName,
                        name,
                        "totals for " + (total.month() == Total.WHOLE_YEAR ? total.year() : total.end()));
            }
        }
        return new TotalSeries(kept);
    }

    private static BadInputException conflict(String old, String name, String what) {
        return new BadInputException(old + " is to be renamed to " + name + ", but they have different " + what
                + ". If they were two places, name the successor in the regions' column merged_into.");
    }
}
