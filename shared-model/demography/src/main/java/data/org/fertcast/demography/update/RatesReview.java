package org.fertcast.demography.update;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.notice.Notices;

/**
 * Judges what an update does to one population's table by age.
 *
 * @param breaks the first years of the population's stated new territories, in which a step is expected
 */
record RatesReview(Population before, Population after, List<Integer> breaks) {
    /** The logarithm of the factor by which a year's TFR or women may be revised without doubt. */
    private static final double USUAL_REVISION = 0.1;

    /** The smallest half-width of a new year's band, as a logarithm. */
    private static final double LEAST = 0.15;

    private static final int USUAL_YEARS = 3;

    /** The mean age at birth may be revised by this many years without doubt. Ages that are off by one exceed it. */
    private static final double USUAL_AGE_REVISION = 0.75;

    /** Below this many births in a year, a few late registrations can move the mean age that far. */
    private static final double BIRTHS_FOR_MEAN_AGE = 100;

    private record Measure(String name, int decimals, boolean ofBirths, ToDoubleBiFunction<Population, Integer> sum) {
        double of(Population population, int year) {
            return sum.applyAsDouble(population, year);
        }

        String text(double value) {
            return Notices.grouped(value, decimals);
        }
    }

    private static final List<Measure> MEASURES = List.of(
            new Measure("TFR", 2, true, Yearly::tfr),
            new Measure("number of women per age", 0, false, Yearly::womenPerAge));

    /** Returns the doubts about what the population loses. */
    Stream<Doubt> losses() {
        List<Integer> lost = years(year -> YearMerge.has(before.rates(), year) && !YearMerge.has(after.rates(), year));
        List<Integer> holed = years(year -> before.rates().isComplete(year)
                && YearMerge.has(after.rates(), year)
                && !after.rates().isComplete(year));
        List<Integer> womenless = years(year -> YearMerge.has(after.rates(), year)
                && !YearMerge.has(after.period().exposure(), year)
                && YearMerge.has(before.period().exposure(), Math.min(year, before.lastYear())));
        List<Integer> skipped = years(
                year -> year > before.lastYear() && year < after.lastYear() && !YearMerge.has(after.rates(), year));
        Stream.Builder<Doubt> doubts = Stream.builder();
        if (lost.isEmpty() && !skipped.isEmpty()) {
            doubts.add(doubt(
                    Doubt.Kind.UNEXPECTED,
                    " would reach " + after.lastYear() + " with no rates in " + Phrases.years(skipped) + "."));
        }
        if (!lost.isEmpty()) {
            doubts.add(doubt(Doubt.Kind.YEARS_LOST, " would lose its rates of " + Phrases.years(lost) + "."));
        }
        if (!holed.isEmpty()) {
            doubts.add(
                    doubt(Doubt.Kind.REVISED, " would lose the rates of some ages in " + Phrases.years(holed) + "."));
        }
        if (!womenless.isEmpty()) {
            doubts.add(doubt(
                    Doubt.Kind.WOMEN_LOST,
                    " would have no women in " + Phrases.years(womenless)
                            + ". Forecasts of births and sums of regions need them."));
        }
        if (before.definition() != after.definition()) {
            doubts.add(doubt(Doubt.Kind.UNIT, " would have another definition of age than it has."));
        }
        if (2 * after.rates().ages().count() <= before.rates().ages().count()) {
            doubts.add(doubt(
                    Doubt.Kind.UNIT,
                    " would have the ages " + Phrases.ages(after) + ", where it has " + Phrases.ages(before) + "."));
        }
        return doubts.build();
    }

    /** Returns the doubts about revised and new values, at most one of each for a measure. */
    Stream<Doubt> values() {
        List<Doubt> doubts = MEASURES.stream()
                .flatMap(measure -> Stream.concat(largestRevision(measure).stream(), firstSurprise(measure).stream()))
                .toList();
        return doubts.isEmpty() ? shiftedAges().stream() : doubts.stream();
    }

    private Optional<Doubt> largestRevision(Measure measure) {
        return years(year -> isComparable(year) && isLargeRevision(measure, year)).stream()
                .max(Comparator.comparingDouble(year -> distance(measure, year)))
                .map(year -> {
                    double old = measure.of(before, year);
                    double value = measure.of(after, year);
                    return doubt(
                            new Band(old, old).kindOf(value, Doubt.Kind.REVISED),
                            "'s " + measure.name() + " in " + year + " would be " + measure.text(value)
                                    + ", where the dataset has " + measure.text(old) + ".");
                });
    }

    private boolean isLargeRevision(Measure measure, int year) {
        double chance = measure.ofBirths() ? chance(before, year) : 0;
        return distance(measure, year) > Math.max(USUAL_REVISION, chance)
                && band(measure, year)
                        .filter(band ->
                                band.contains(measure.of(after, year)) && !band.contains(measure.of(before, year)))
                        .isEmpty();
    }

    private double distance(Measure measure, int year) {
        return Math.abs(Math.log(measure.of(after, year) / measure.of(before, year)));
    }

    private Optional<Doubt> firstSurprise(Measure measure) {
        return years(year -> year > before.lastYear() && !breaks.contains(year)).stream()
                .flatMap(year -> {
                    double value = measure.of(after, year);
                    return band(measure, year).filter(band -> !Double.isNaN(value) && !band.contains(value)).stream()
                            .map(band -> doubt(
                                    band.kindOf(value, Doubt.Kind.UNEXPECTED),
                                    "'s " + measure.name() + " in " + year + " is " + measure.text(value) + ", where "
                                            + measure.text(band.low()) + " to " + measure.text(band.high())
                                            + " was expected."));
                })
                .findFirst();
    }

    /** Forecasts a year's band from the updated years before it, or from the stored ones if the update has none. */
    private Optional<Band> band(Measure measure, int year) {
        Population source = after.rates().firstYear() < year ? after : before;
        int[] earlier = IntStream.range(source.rates().firstYear(), year)
                .filter(one -> measure.of(source, one) > 0)
                .toArray();
        if (earlier.length == 0) {
            return Optional.empty();
        }
        int last = earlier[earlier.length - 1];
        double chance = chance(source, last);
        Band band = Levels.next(
                IntStream.of(earlier)
                        .mapToDouble(one -> Math.log(measure.of(source, one)))
                        .toArray(),
                USUAL_YEARS,
                LEAST,
                measure.ofBirths() ? chance : 0,
                year - last - 1);
        if (!measure.ofBirths() || chance == 0) {
            return Optional.of(band);
        }
        // A place that expects a handful of births may well have none, and small counts fall further than they rise.
        double low = band.low() - Band.FEW_BIRTHS * measure.of(source, last) / Yearly.births(source, last);
        return Optional.of(new Band(chance * Levels.DEVIATIONS > 2 ? 0 : Math.max(0, low), band.high()));
    }

    private Optional<Doubt> shiftedAges() {
        return years(year -> isComparable(year)
                        && before.hasAges()
                        && after.hasAges()
                        && !(Yearly.births(before, year) < BIRTHS_FOR_MEAN_AGE)
                        && Math.abs(after.schedule(year).mab()
                                        - before.schedule(year).mab())
                                > USUAL_AGE_REVISION)
                .stream()
                .reduce((earlier, later) -> later)
                .map(year -> doubt(
                        Doubt.Kind.REVISED,
                        "'s mean age at birth in " + year + " would be "
                                + Notices.grouped(after.schedule(year).mab(), 1) + ", where the dataset has "
                                + Notices.grouped(before.schedule(year).mab(), 1) + "."));
    }

    /** Returns whether a year is complete in the dataset, so that a change of its sum is a revision. */
    private boolean isComparable(int year) {
        return before.rates().isComplete(year) && YearMerge.has(after.rates(), year);
    }

    /**
     * Returns the standard deviation of a yearly step in the log TFR that so few births imply; 0 if they are unknown.
     */
    private static double chance(Population population, int year) {
        double births = Yearly.births(population, year);
        return Double.isNaN(births) ? 0 : Math.sqrt(2 / (births + 1));
    }

    private List<Integer> years(IntPredicate test) {
        return IntStream.rangeClosed(
                        Math.min(before.rates().firstYear(), after.rates().firstYear()),
                        Math.max(before.rates().lastYear(), after.rates().lastYear()))
                .filter(test)
                .boxed()
                .toList();
    }

    private Doubt doubt(Doubt.Kind kind, String predicate) {
        return new Doubt(kind, after.code(), after.code() + predicate);
    }
}
