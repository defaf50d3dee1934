package org.fertcast.cli.combinations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One population in the user's file of future numbers of women.
 *
 * @param name the population's name in the file
 * @param like the place whose simulated women, multiplied by {@code factor}, are written to the file
 */
record DrawnWomen(String name, String like, double factor, int firstYear, int lastYear) {
    /** A population name that occurs in no test case's fertility data. */
    static final String STRANGER = "Elsewhere";

    private static final double USUAL_FACTOR = 0.88;

    /**
     * Chooses at random the populations in the user's file of future numbers of women. An empty list means that no such
     * file is given.
     */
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
                // The file's numbers of women for this subregion end before those for its enclosing region.
                List.of(new DrawnWomen(odd.name, odd.like, USUAL_FACTOR, origin + 1, endsAlone ? origin + 7 : last)),
                // These numbers of women differ from what is left for this subregion when the file's other subregions
                // are subtracted from their enclosing region.
                List.of(new DrawnWomen(odd.name, odd.like, 1.05, origin + 1, last)),
                // These numbers of women start later than the first forecast year, so they cannot be used.
                List.of(new DrawnWomen(odd.name, odd.like, USUAL_FACTOR, origin + 4, last)),
                // This subregion gets so many women that they exceed its enclosing region's on some sample paths.
                List.of(new DrawnWomen(odd.name, whole, 0.75, origin + 1, last)),
                // This subregion gets more women than its enclosing region has.
                List.of(new DrawnWomen(odd.name, whole, 1.2, origin + 1, last)),
                List.of(odd, new DrawnWomen(STRANGER, odd.like, 0.5, origin + 1, last)),
                // If the file of future numbers of women holds one population, whose name is not in the data, its
                // numbers are used for the outermost region. So such a file is drawn only if there is just one
                // outermost region.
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
