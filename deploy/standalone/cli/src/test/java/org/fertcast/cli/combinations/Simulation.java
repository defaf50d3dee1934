package org.fertcast.cli.combinations;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The simulated women and births of one random test case, by place, year and age group. They describe no real
 * population.
 */
final class Simulation {
    static final int FIRST_AGE = 15;
    static final int AGES = 35;

    /**
     * The largest relative gap between a region's own data and the sum over its subregions at which their forecasts are
     * still made to add up.
     */
    private static final double WIDEST_GAP = 0.02;

    private record Leaf(double size, double phase, double growth, double level, double peakAge) {}

    private final Draw draw;
    private final Map<String, Leaf> leaves = new HashMap<>();
    private final Map<String, long[][]> births = new HashMap<>();

    Simulation(Draw draw) {
        this.draw = draw;
        Dice dice = draw.dice("simulation");
        double[] tfr = new double[Draw.LAST_YEAR + 3 - draw.firstYear];
        tfr[0] = dice.between(1.6, 1.9);
        for (int t = 1; t < tfr.length; t++) {
            tfr[t] = tfr[t - 1] * Math.exp(0.012 * dice.normal());
        }
        for (String place : draw.places.leaves()) {
            Leaf leaf = new Leaf(
                    draw.womenPerAge * dice.between(0.6, 1.6),
                    dice.between(0, 6),
                    dice.between(-0.008, 0.008),
                    dice.between(0.9, 1.1),
                    dice.between(28.5, 31.5));
            leaves.put(place, leaf);
            long[][] counts = new long[tfr.length][groups()];
            for (int t = 0; t < tfr.length; t++) {
                for (int age = FIRST_AGE; age < FIRST_AGE + AGES; age++) {
                    double z = (age - leaf.peakAge - 0.05 * t) / 5.5;
                    double rate = tfr[t] * leaf.level * Math.exp(-z * z / 2) / (5.5 * Math.sqrt(2 * Math.PI));
                    counts[t][(age - FIRST_AGE) / draw.ageWidth] +=
                            dice.count(rate * womenAt(leaf, draw.firstYear + t, age));
                }
            }
            births.put(place, counts);
        }
    }

    int groups() {
        return AGES / draw.ageWidth;
    }

    /** Returns a place's women as written in the data, or the sum over its parts if it has no rows of its own. */
    long women(String place, int year, int group) {
        long sum = leaves.containsKey(place)
                ? Math.round(trueWomen(place, year, group))
                : draw.places.parts(place).stream()
                        .mapToLong(part -> women(part, year, group))
                        .sum();
        return Math.round(sum * territory(place, year));
    }

    /**
     * Returns a place's births as written in the data, or the sum over its parts if it has no rows of its own. Births
     * are simulated for two years beyond the last year of the data.
     */
    long births(String place, int year, int group) {
        long sum = leaves.containsKey(place)
                ? births.get(place)[year - draw.firstYear][group]
                : draw.places.parts(place).stream()
                        .mapToLong(part -> births(part, year, group))
                        .sum();
        boolean incomplete = year == draw.origin && draw.doubt.equals(Optional.of(new Draw.Doubt(place, true)));
        return Math.round(sum * territory(place, year) * (incomplete ? 0.72 : 1));
    }

    long births(String place, int year) {
        return IntStream.range(0, groups())
                .mapToLong(group -> births(place, year, group))
                .sum();
    }

    /** Returns the largest yearly rate at which migration makes the cohorts of any place grow or shrink. */
    double fastestMigration() {
        return leaves.values().stream()
                .mapToDouble(leaf -> Math.abs(leaf.growth))
                .max()
                .orElseThrow();
    }

    /** Returns a place's TFR, from its births and women as written in the data. */
    double tfr(String place, int year) {
        return IntStream.range(0, groups())
                .mapToDouble(group -> (double) draw.ageWidth * births(place, year, group) / women(place, year, group))
                .sum();
    }

    /**
     * Returns the number of women in a year and age group to write in the user's file: the simulated number times the
     * entry's factor. With equal factors, subregions add up exactly to their region.
     */
    long given(DrawnWomen given, int year, int group) {
        return draw.places.under(given.like()).stream()
                .filter(leaves::containsKey)
                .mapToLong(leaf -> Math.round(given.factor() * trueWomen(leaf, year, group)))
                .sum();
    }

    /**
     * Returns whether a region's own births or women in the origin year differ so much from the sum over its subregions
     * that their forecasts are not made to add up to the region's.
     */
    boolean onlySteers(String whole) {
        return gap(whole, place -> births(place, draw.origin)) > WIDEST_GAP
                || gap(whole, this::womenAtOrigin) > WIDEST_GAP;
    }

    private long womenAtOrigin(String place) {
        return IntStream.range(0, groups())
                .mapToLong(group -> women(place, draw.origin, group))
                .sum();
    }

    private double gap(String whole, Function<String, Long> total) {
        return Math.abs(
                draw.places.parts(whole).stream().mapToDouble(total::apply).sum() / total.apply(whole) - 1);
    }

    private double territory(String place, int year) {
        boolean smaller = year < draw.origin - 3 && draw.doubt.equals(Optional.of(new Draw.Doubt(place, false)));
        return draw.places.givenWholes().getOrDefault(place, 1.0) * (smaller ? 0.85 : 1);
    }

    private double trueWomen(String leaf, int year, int group) {
        return IntStream.range(0, draw.ageWidth)
                .mapToDouble(x -> womenAt(leaves.get(leaf), year, FIRST_AGE + group * draw.ageWidth + x))
                .sum();
    }

    /**
     * Returns a place's true women at an age. Cohort sizes follow a sine wave, and migration makes each cohort grow or
     * shrink until ten years after the data end.
     */
    private static double womenAt(Leaf leaf, int year, int age) {
        return leaf.size
                * (1 + 0.1 * Math.sin((year - age) / 6.0 + leaf.phase))
                * Math.exp(leaf.growth * Math.min(10, year - Draw.LAST_YEAR));
    }
}
