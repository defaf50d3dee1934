package org.fertcast.cli.combinations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The invented places of one random test case, and how they are nested. A whole is a region that consists of other
 * places, its parts.
 *
 * @param all every place, with each whole before its parts
 * @param parents the whole that each part belongs to
 * @param givenWholes the wholes that have their own rows in the data, each with the ratio of its counts to the sum of
 *     its parts' counts
 */
record DrawnPlaces(List<String> all, Map<String, String> parents, Map<String, Double> givenWholes) {
    static final String TOP = "Land";

    /**
     * The hierarchies to draw from. Each word is a place, or {@code PART<WHOLE}. Small hierarchies are listed more
     * often, since they are faster to test.
     */
    private static final List<String> SHAPES = List.of(
            "Land",
            "Land",
            "Land Isle",
            "Land Coast<Land",
            "Land Coast<Land Hills<Land",
            "Land Coast<Land Hills<Land",
            "Land Coast<Land Hills<Land",
            "Land Coast<Land Hills<Land",
            "Land Coast<Land Hills<Land Plain<Land",
            "Land West<Land Plain<Land Coast<West",
            "Land West<Land Plain<Land Coast<West Hills<West",
            "Land West<Land Plain<Land Coast<West Hills<West",
            "Land West<Land Plain<Land Shire<West Vale<West Coast<Shire Hills<Shire");

    static DrawnPlaces draw(Dice dice) {
        List<String> all = new ArrayList<>();
        Map<String, String> parents = new TreeMap<>();
        for (String word : dice.pick(SHAPES).split(" ", -1)) {
            String[] names = word.split("<", -1);
            all.add(names[0]);
            if (names.length > 1) {
                parents.put(names[0], names[1]);
            }
        }
        Map<String, Double> givenWholes = new TreeMap<>();
        for (String place : all) {
            if (parents.containsValue(place) && dice.chance(0.4)) {
                givenWholes.put(place, dice.pick(List.of(1.0, 1.0, 1.01, 1.07)));
            }
        }
        return new DrawnPlaces(all, parents, givenWholes);
    }

    Optional<String> parent(String place) {
        return Optional.ofNullable(parents.get(place));
    }

    List<String> parts(String whole) {
        return those(place -> whole.equals(parents.get(place)));
    }

    List<String> wholes() {
        return those(parents::containsValue);
    }

    /** The places that have no parts. */
    List<String> leaves() {
        return those(place -> !parents.containsValue(place));
    }

    /** The places that have rows in the data. */
    List<String> inData() {
        return those(place -> givenWholes.containsKey(place) || !parents.containsValue(place));
    }

    /** The place itself and its parts at every depth. */
    List<String> under(String whole) {
        return those(place -> place.equals(whole) || above(place).contains(whole));
    }

    /** Returns the larger regions that contain a place, the nearest first. */
    List<String> above(String place) {
        return Stream.iterate(parents.get(place), Objects::nonNull, parents::get)
                .toList();
    }

    List<String> those(Predicate<String> wanted) {
        return all.stream().filter(wanted).toList();
    }
}
