package org.fertcast.cli.combinations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One population in the user's file of women.
 *
 * @param name the name in the file
 * @param like the place whose simulated women, times the factor, are written
 */
record DrawnWomen(String name, String like, double factor, int firstYear, int lastYear) {
    /** A name that is in no draw's data. */
    static final String STRANGER = "Elsewhere";

    private static final double USUAL_FACTOR = 0.88;

    /** The populations of one file; empty if no file is given. */
    static List<DrawnWomen> draw(Dice dice, DrawnPlaces places, int origin) {
        if (dice.chance(0.35)) {
            return List.of();
        }
        int last = origin + dice.number(12, 30, 30, 60);
        List<DrawnWomen> file = new ArrayList<>();
        List<String> names = names(dice, places);
        for (String name : names) {
            file.add(new DrawnWomen(name, name, USUAL_FACTOR, origin + 1, last));
        }
        DrawnWomen odd = file.remove(file.size() - 1);
        String whole = places.parent(odd.name).orElse(odd.name);
        boolean endsAlone = names.size() == 2
                && names.get(0).equals(whole)
                && places.parts(whole).size() > 1;
        boolean oneTop = places.under(DrawnPlaces.TOP).equals(places.all());
        file.addAll(dice.pick(List.of(
                List.of(odd),
                List.of(odd),
                List.of(odd),
                List.of(odd),
                // This part's women end before those of its whole.
                List.of(new DrawnWomen(odd.name, odd.like, USUAL_FACTOR, origin + 1, endsAlone ? origin + 7 : last)),
                // These differ from what a given whole leaves for them.
                List.of(new DrawnWomen(odd.name, odd.like, 1.05, origin + 1, last)),
                // These start too late to be used.
                List.of(new DrawnWomen(odd.name, odd.like, USUAL_FACTOR, origin + 4, last)),
                // These are so many that the whole has fewer on some paths.
                List.of(new DrawnWomen(odd.name, whole, 0.75, origin + 1, last)),
                // These are more than the whole has.
                List.of(new DrawnWomen(odd.name, whole, 1.2, origin + 1, last)),
                List.of(odd, new DrawnWomen(STRANGER, odd.like, 0.5, origin + 1, last)),
                // Alone in a file, an unknown name serves the top place, so there must be only one.
                List.of(oneTop ? new DrawnWomen(STRANGER, DrawnPlaces.TOP, USUAL_FACTOR, origin + 1, last) : odd))));
        return List.copyOf(file);
    }

    private static List<String> names(Dice dice, DrawnPlaces places) {
        List<String> parts = dice.shuffled(List.copyOf(places.parents().keySet()));
        if (parts.isEmpty()) {
            return dice.pick(List.of(List.of(DrawnPlaces.TOP), places.all()));
        }
        String whole = dice.pick(places.wholes());
        List<String> itsParts = places.parts(whole);
        return dice.pick(List.of(
                List.of(DrawnPlaces.TOP),
                List.of(whole),
                parts.subList(0, 1),
                parts.subList(0, 1),
                parts.subList(0, Math.min(2, parts.size())),
                itsParts,
                places.leaves(),
                List.of(whole, dice.pick(itsParts)),
                Stream.concat(Stream.of(whole), itsParts.stream()).toList()));
    }
}
