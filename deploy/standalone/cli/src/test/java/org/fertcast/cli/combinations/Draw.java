package org.fertcast.cli.combinations;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.engine.Projector;

/** One random combination of inputs and options, determined entirely by a seed. */
final class Draw {
    static final int LAST_YEAR = 2023;

    /** The places whose total births are observed for {@code months} months after the origin, by month or by year. */
    record Totals(List<String> places, boolean monthly, int months) {}

    /** A target for the TFR of a place. */
    record Target(String place, int year, double tfr) {}

    /**
     * A defect planted in one place's simulated data. If {@code incomplete}, births are missing in the origin year.
     * Otherwise the place's territory grew before the origin.
     */
    record Doubt(String place, boolean incomplete) {}

    /**
     * How a place's years before {@code year} are written: under another name, as two places, or with a stated break.
     */
    record Reform(String place, int year, Kind kind) {
        enum Kind {
            RENAME,
            MERGER,
            BREAK
        }

        /** The names under which the place's earlier years are written. */
        List<String> formerNames() {
            return switch (kind) {
                case RENAME -> List.of("Former");
                case MERGER -> List.of("Upper", "Lower");
                case BREAK -> List.of(place);
            };
        }
    }

    final long seed;
    final DrawnPlaces places;
    final int womenPerAge;
    final int firstYear;
    final int ageWidth;
    final int origin;
    final boolean migrates;
    final List<DrawnWomen> women;
    final Optional<Totals> totals;
    final Optional<Target> target;
    final Optional<Doubt> doubt;
    final Optional<Reform> reform;
    final Optional<Integer> horizon;
    final Optional<Range> years;

    /** The places named in {@code --population}; empty without that option. */
    final List<String> named;

    Draw(long seed) {
        this.seed = seed;
        places = DrawnPlaces.draw(dice("places"));
        womenPerAge = dice("size").number(2, 5, 40, 3000, 3000, 3000, 20_000);
        ageWidth = dice("ages").number(1, 5, 5);
        origin = LAST_YEAR - dice("origin").number(0, 0, 0, 2);
        firstYear = origin - dice("history").number(7, 8, 11, 16);
        migrates = dice("migration").chance(0.7);
        women = DrawnWomen.draw(dice("women"), places, origin);
        totals = drawTotals(dice("totals"));
        target = drawTarget(dice("target"));
        doubt = drawDoubt(dice("doubt"));
        reform = drawReform(dice("reform"));
        Dice asked = dice("years");
        horizon = asked.chance(0.3) ? Optional.of(asked.number(3, 10, 20, 34)) : Optional.empty();
        years = asked.chance(0.35)
                ? Optional.of(new Range(origin + asked.number(1, 3), origin + asked.number(3, 16, 25, 38)))
                : Optional.empty();
        Dice choice = dice("populations");
        named = hasUnnamedWomen() || choice.chance(0.15) ? List.of() : List.of(choice.pick(shown()));
    }

    Dice dice(String aspect) {
        return new Dice(seed, aspect);
    }

    /**
     * Returns the places that a command can ask for. These are all places or, if the test case has a TFR target, only
     * the target's place and its subregions.
     */
    List<String> shown() {
        return target.map(one -> places.under(one.place())).orElse(places.all());
    }

    /** The places that this random test case's {@code forecast} command prints. */
    List<String> asked() {
        return named.isEmpty() ? shown() : named;
    }

    /** The years that this random test case's {@code forecast} command asks for. */
    Range yearsAsked() {
        return years.orElse(new Range(origin + 1, origin + yearsAhead()));
    }

    /**
     * Returns the number of years that this test case forecasts. Unless the test case sets a horizon, it is the default
     * horizon, lengthened if necessary to reach the year of the TFR target and the last requested year.
     */
    int yearsAhead() {
        int last = Math.max(
                target.map(Target::year).orElse(0), years.map(Range::last).orElse(0));
        return horizon.orElse(Math.max(Projector.DEFAULT_HORIZON, last - origin));
    }

    boolean isPast() {
        return origin < LAST_YEAR;
    }

    /**
     * Returns whether the user's file of future numbers of women holds a single population, whose name is not in the
     * data. Those numbers are then used for the outermost region.
     */
    boolean hasUnnamedWomen() {
        return women.size() == 1 && women.get(0).name().equals(DrawnWomen.STRANGER);
    }

    /**
     * The entry in the user's file of future numbers of women that is meant for a place, whether or not it can be used.
     */
    Optional<DrawnWomen> womenFor(String place) {
        String name = hasUnnamedWomen() && place.equals(DrawnPlaces.TOP) ? DrawnWomen.STRANGER : place;
        return women.stream().filter(given -> given.name().equals(name)).findFirst();
    }

    /**
     * Chooses at random which totals of births are observed after the origin. There are none if the test case has both
     * user-supplied numbers of women and an origin before the data's last year, because the services use such numbers
     * only for a forecast from the last year.
     */
    private Optional<Totals> drawTotals(Dice dice) {
        if (dice.chance(0.5) || (isPast() && !women.isEmpty())) {
            return Optional.empty();
        }
        boolean monthly = dice.chance(0.5);
        return Optional.of(new Totals(
                dice.chance(0.5) ? List.of(DrawnPlaces.TOP) : places.leaves(),
                monthly,
                monthly ? dice.number(6, 18) : dice.number(12, 24)));
    }

    /**
     * Chooses at random a target (a TFR that one place's forecast must reach in some year), or none. The command
     * applies a file of future women whose only population has an unknown name to the place with the target. In the
     * test cases such a file holds the outermost region's women, so that region then gets the target.
     */
    private Optional<Target> drawTarget(Dice dice) {
        if (dice.chance(0.55)) {
            return Optional.empty();
        }
        List<String> choices = dice.chance(0.5) && !places.wholes().isEmpty() ? places.wholes() : places.all();
        return Optional.of(new Target(
                hasUnnamedWomen() ? DrawnPlaces.TOP : dice.pick(choices),
                origin + dice.number(9, 14, 33),
                dice.pick(List.of(1.35, 2.1))));
    }

    /**
     * May choose a defect to plant in the simulated data, but only for large places, since random variation would hide
     * it in a small place.
     */
    private Optional<Doubt> drawDoubt(Dice dice) {
        return womenPerAge >= 1000 && dice.chance(0.35)
                ? Optional.of(new Doubt(dice.pick(places.inData()), dice.chance(0.5)))
                : Optional.empty();
    }

    /** May choose a change of territory, for a place that is large enough to halve and whose data have no defect. */
    private Optional<Reform> drawReform(Dice dice) {
        return womenPerAge >= 40 && doubt.isEmpty() && dice.chance(0.5)
                ? Optional.of(new Reform(
                        dice.pick(places.leaves()),
                        origin - dice.number(0, 1, 4),
                        dice.pick(List.of(Reform.Kind.values()))))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return Stream.of(
                        "Places: " + places.all() + ", with the wholes " + places.parents(),
                        "Wholes in the data, over their parts' sums: " + places.givenWholes(),
                        "Data: " + firstYear + "-" + LAST_YEAR + ", about " + womenPerAge
                                + " women at each age, in groups of " + ageWidth,
                        "Origin: " + origin + (migrates ? ", with" : ", without") + " migration",
                        "Given women: " + (women.isEmpty() ? "none" : women),
                        "Totals: " + totals.map(Totals::toString).orElse("none"),
                        "Target: " + target.map(Target::toString).orElse("none"),
                        "Change of territory: " + reform.map(Reform::toString).orElse("none"),
                        "Doubtful data: " + doubt.map(Doubt::toString).orElse("none"))
                .collect(Collectors.joining("\n  ", "  ", ""));
    }
}
