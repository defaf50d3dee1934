package org.fertcast.demography.conditions;

import java.util.Comparator;
import java.util.List;
import org.fertcast.demography.core.BadInputException;

/**
 * A named set of future values, such as a TFR of 1.7 in 2050, that a user wants a forecast to meet.
 *
 * @param population the code of the population that the targets are for; its subregions' forecasts move with it
 * @param reason the user's free-text explanation of the targets, on which no number depends
 */
public record Projection(String name, String population, String reason, List<Target> targets, CentralPath path) {
    private static final int LONGEST_NAME = 80;
    private static final int MOST_TARGETS = 300;

    public Projection {
        name = name.strip();
        // Names appear in comma-separated lists and in URLs.
        if (name.isEmpty()
                || name.length() > LONGEST_NAME
                || name.chars().anyMatch(c -> c == ',' || Character.isISOControl(c))) {
            throw new BadInputException(
                    "A projection's name has 1 to " + LONGEST_NAME + " characters, with no comma or line break.");
        }
        if (targets.isEmpty() || targets.size() > MOST_TARGETS) {
            throw new BadInputException(
                    "A projection needs 1 to " + MOST_TARGETS + " targets, but has " + targets.size() + ".");
        }
        targets = targets.stream()
                .sorted(Comparator.comparing(Target::indicator).thenComparingInt(Target::year))
                .toList();
        for (int i = 1; i < targets.size(); i++) {
            Target one = targets.get(i - 1);
            Target next = targets.get(i);
            if (one.indicator() == next.indicator() && one.year() == next.year()) {
                throw new BadInputException(
                        "The targets " + one.words() + " and " + next.words() + " are for the same thing.");
            }
        }
    }

    /** Creates a projection whose central line follows the model's shape. */
    public Projection(String name, String population, String reason, List<Target> targets) {
        this(name, population, reason, targets, CentralPath.MODEL);
    }

    public Projection withReason(String other) {
        return new Projection(name, population, other, targets, path);
    }

    /**
     * The last calendar year that any of the user's targets bears on. A target for a cohort's completed fertility
     * counts in the year when the cohort reaches 49.
     */
    public int lastYear() {
        return targets.stream()
                .mapToInt(target -> target.year() + (target.indicator() == Target.Indicator.CFR ? 49 : 0))
                .max()
                .orElseThrow();
    }
}
