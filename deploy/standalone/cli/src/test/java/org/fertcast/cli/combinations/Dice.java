package org.fertcast.cli.combinations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Makes the random choices for one aspect, such as the places, of a randomly generated test case. Each aspect has its
 * own random stream, so adding an aspect does not change the choices of the others.
 */
final class Dice {
    private final Random random;

    Dice(long seed, String aspect) {
        random = new Random(new SplittableRandom(seed * 1_000_003 + aspect.hashCode()).nextLong());
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Returns one of the choices at random. A number that is listed twice is twice as likely. */
    int number(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    double normal() {
        return random.nextGaussian();
    }

    /** Draws a Poisson count, using the normal approximation if the mean is large. */
    long count(double mean) {
        if (mean > 30) {
            return Math.max(0, Math.round(mean + Math.sqrt(mean) * normal()));
        }
        long count = 0;
        for (double product = random.nextDouble(); product > Math.exp(-mean); product *= random.nextDouble()) {
            count++;
        }
        return count;
    }
}
