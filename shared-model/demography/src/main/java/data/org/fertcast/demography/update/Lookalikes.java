package org.fertcast.demography.update;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;

/** Finds the stored place that a new code may stand for. */
final class Lookalikes {
    /** Two tables of one year are the same place's if they differ by less than this share, summed over the ages. */
    private static final double SAME_YEAR = 0.02;

    /** The same for the women of two successive years, in which each cohort has moved on by one age. */
    private static final double NEXT_YEAR = 0.1;

    /** Shorter codes, such as AUS and AUT, differ by a letter without being misspelt. */
    private static final int SHORTEST_MISSPELT = 5;

    private Lookalikes() {}

    /**
     * Returns the place whose data a new population repeats or continues.
     *
     * @param absent the stored places that the upload does not have
     * @param amongKnown whether the upload also has stored places, so that the absent ones are missed
     */
    static Optional<Population> byData(Population added, List<Population> absent, boolean amongKnown) {
        return absent.stream()
                .filter(old -> old.lastYear() >= added.rates().firstYear()
                        ? distance(old, added) < SAME_YEAR || (amongKnown && isMisspelt(added.code(), old.code()))
                        : isMisspelt(added.code(), old.code()) || continues(old, added, absent.size() == 1))
                .min(Comparator.comparingDouble(old -> distance(old, added)));
    }

    /**
     * Returns whether a table takes up where a place's ends. Without women to compare, it must begin in the next year,
     * and the place must be the only candidate, as when a population is named after its file.
     */
    private static boolean continues(Population old, Population added, boolean only) {
        double distance = distance(old, added);
        return Double.isNaN(distance) ? only && added.rates().firstYear() == old.lastYear() + 1 : distance < NEXT_YEAR;
    }

    /** Returns a known code of which this one may be a misspelling. */
    static Optional<String> byName(String code, Collection<String> known) {
        return known.stream().filter(other -> isMisspelt(code, other)).findFirst();
    }

    /** Compares the women, or else the rates, in the latest years that are closest. NaN if they cannot be compared. */
    private static double distance(Population old, Population added) {
        int year = Math.min(old.lastYear(), added.lastYear());
        int next = Math.max(year, added.rates().firstYear());
        Surface women = old.period().exposure();
        Surface others = added.period().exposure();
        if (women != null && others != null) {
            return distance(women, year, others, next);
        }
        // Two places can well have one TFR, or similar rates in successive years.
        return year == next && old.hasAges() ? distance(old.rates(), year, added.rates(), year) : Double.NaN;
    }

    private static double distance(Surface one, int year, Surface other, int otherYear) {
        if (!one.ages().equals(other.ages())) {
            return Double.NaN;
        }
        int shift = one.ages().isSingle() ? otherYear - year : 0;
        double difference = 0;
        double sum = 0;
        for (int g = 0; g + shift < one.ages().count(); g++) {
            difference += Math.abs(one.get(year, g) - other.get(otherYear, g + shift));
            sum += one.get(year, g);
        }
        return difference / sum;
    }

    /** Returns whether two codes differ only in case and punctuation, or by one slip in their letters. */
    private static boolean isMisspelt(String one, String other) {
        String a = plain(one);
        String b = plain(other);
        if (a.equals(b)) {
            return true;
        }
        int shorter = Math.min(a.length(), b.length());
        int start = (int) IntStream.range(0, shorter)
                .takeWhile(i -> a.charAt(i) == b.charAt(i))
                .count();
        int end = (int) IntStream.range(0, shorter - start)
                .takeWhile(i -> a.charAt(a.length() - 1 - i) == b.charAt(b.length() - 1 - i))
                .count();
        String left = a.substring(start, a.length() - end);
        String right = b.substring(start, b.length() - end);
        boolean swapped = left.length() == 2
                && new StringBuilder(left).reverse().toString().equals(right);
        return shorter >= SHORTEST_MISSPELT
                && (left + right).chars().noneMatch(Character::isDigit)
                && (swapped || Math.max(left.length(), right.length()) == 1);
    }

    private static String plain(String code) {
        return code.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
