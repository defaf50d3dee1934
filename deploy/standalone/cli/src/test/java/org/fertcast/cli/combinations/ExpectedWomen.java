package org.fertcast.cli.combinations;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Works out, from a random test case's inputs alone, which places have their future numbers of women fixed by the
 * user's file, and what those numbers are.
 */
final class ExpectedWomen {
    private final Draw draw;
    private final Simulation simulation;

    ExpectedWomen(Draw draw, Simulation simulation) {
        this.draw = draw;
        this.simulation = simulation;
    }

    /** The future numbers of women that the user's file gives for the place itself, if they can be used. */
    Optional<DrawnWomen> own(String place) {
        return draw.womenFor(place).filter(given -> given.firstYear() == draw.origin + 1);
    }

    /**
     * Returns the future numbers of women that the user's file fixes, as {@code [years ahead - 1][age - 15]}: those
     * given for the place, or else the sum over its subregions if all of theirs are fixed. The array is empty if no
     * numbers are fixed.
     */
    double[][] fixed(String place) {
        Optional<DrawnWomen> own = own(place);
        if (own.isPresent()) {
            return IntStream.rangeClosed(draw.origin + 1, own.get().lastYear())
                    .mapToObj(year -> IntStream.range(0, Simulation.AGES)
                            .mapToDouble(
                                    x -> (double) simulation.given(own.get(), year, x / draw.ageWidth) / draw.ageWidth)
                            .toArray())
                    .toArray(double[][]::new);
        }
        List<String> parts = draw.places.parts(place);
        return parts.isEmpty() || simulation.onlySteers(place)
                ? new double[0][]
                : Grids.sum(parts.stream().map(this::fixed).toList());
    }

    /**
     * Returns the largest enclosing region whose forecast number of women is divided among its subregions down to this
     * place, or the place itself if there is none.
     */
    String source(String place) {
        return draw.places
                .parent(place)
                .filter(whole -> !simulation.onlySteers(whole))
                .map(this::source)
                .orElse(place);
    }

    /**
     * Returns whether the numbers of women that the user fixed for a region's subregions contradict the point forecast
     * of the region's women in any year and age. They do if their sum exceeds that forecast, or if every subregion is
     * fixed and the sum differs from it.
     */
    boolean contradict(String whole, double[][] ofWhole) {
        List<double[][]> fixed =
                draw.places.parts(whole).stream().map(this::fixed).toList();
        for (int h = 0; h < ofWhole.length; h++) {
            for (int x = 0; x < Simulation.AGES; x++) {
                double sum = 0;
                boolean all = true;
                for (double[][] part : fixed) {
                    all &= h < part.length;
                    sum += h < part.length ? part[h][x] : 0;
                }
                if ((all || sum > ofWhole[h][x]) && !Grids.isClose(sum, ofWhole[h][x])) {
                    return true;
                }
            }
        }
        return false;
    }
}
