package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.Notice;

/** A release while its renames and mergers are carried out. */
final class Places {
    final Map<String, Population> populations = new TreeMap<>();
    final Map<String, TotalSeries> totals;
    final Map<String, String> parents;
    final Map<String, List<Integer>> breaks;
    final List<Change> changes = new ArrayList<>();
    final Consumer<Notice> notices;

    /** The places whose tables state zeros in the year after their last. */
    final Set<String> endingInZeros = new HashSet<>();

    /** The places whose tables state zeros in the year before their first. */
    final Set<String> startingWithZeros = new HashSet<>();

    Places(Release release, Consumer<Notice> notices) {
        this.notices = notices;
        Supplements supplements = release.supplements();
        totals = new TreeMap<>(supplements.totals());
        parents = new TreeMap<>(supplements.hierarchy().parents());
        breaks = new TreeMap<>(supplements.territory().breaks());
        changes.addAll(supplements.territory().changes());
        for (Population place : release.populations()) {
            Range life = Lifetime.of(place);
            if (Lifetime.isZero(place, life.last() + 1)) {
                endingInZeros.add(place.code());
            }
            if (Lifetime.isZero(place, life.first() - 1)) {
                startingWithZeros.add(place.code());
            }
            populations.put(place.code(), Lifetime.trimmed(place));
        }
    }

    /** Returns whether a code has rates or totals, or is a whole. */
    boolean knows(String code) {
        return populations.containsKey(code) || totals.containsKey(code) || parents.containsValue(code);
    }

    /** Returns the error for a statement that names a place which the data lack. */
    BadInputException unknown(String statement, String code) {
        return new BadInputException(statement + ", but the data have no " + code + ". They hold "
                + Reform.listed(List.copyOf(populations.keySet())) + ".");
    }

    boolean isFixed(String code) {
        return List.<Integer>of().equals(breaks.get(code));
    }

    void addBreak(String code, int year) {
        if (!isFixed(code)) {
            breaks.merge(code, List.of(year), Places::both);
        }
    }

    /** Forgets a break that turns out to be a merger, a dissolution or a founding. A denial is forgotten too. */
    void removeBreak(String code, int year) {
        breaks.computeIfPresent(code, (place, years) -> {
            List<Integer> rest = years.stream().filter(other -> other != year).toList();
            return rest.isEmpty() ? null : rest;
        });
    }

    /** Takes a place out of the hierarchy, and hands its parts and its stated breaks to its successor. */
    void handOver(String old, String successor) {
        parents.remove(old);
        parents.replaceAll((part, whole) -> whole.equals(old) ? successor : whole);
        parents.remove(successor, successor);
        List<Integer> years = breaks.remove(old);
        if (years != null) {
            breaks.merge(successor, years, Places::both);
        }
        if (endingInZeros.remove(old) && !populations.containsKey(successor)) {
            endingInZeros.add(successor);
        }
        startingWithZeros.remove(successor);
    }

    /** Removes the births that were summed for lack of women, in the years for which a joined place has rates. */
    void dropSupersededBirths(String code) {
        Population place = populations.get(code);
        if (place != null) {
            totals.computeIfPresent(code, (key, series) -> {
                TotalSeries rest = new TotalSeries(series.totals().stream()
                        .filter(total -> !total.summed() || total.year() > place.lastYear())
                        .toList());
                return rest.isEmpty() ? null : rest;
            });
        }
    }

    /** Returns the regions above a place, the nearest first. */
    List<String> above(String code) {
        return Stream.iterate(parents.get(code), Objects::nonNull, parents::get)
                .limit(parents.size())
                .toList();
    }

    /** Returns the name for display of the place with this code. */
    String nameOf(String code) {
        Population place = populations.get(code);
        return place == null ? PopulationNames.of(code) : place.name();
    }

    private static List<Integer> both(List<Integer> some, List<Integer> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}
