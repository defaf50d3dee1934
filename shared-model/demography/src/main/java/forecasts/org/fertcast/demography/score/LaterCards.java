package org.fertcast.demography.score;

import java.util.Arrays;
import java.util.Set;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Measure;

/**
 * Re-dates the stored errors of a forecast that had data for some years after its origin, so that those years are not
 * scored and horizons count from the last of them.
 */
@Internal
public final class LaterCards {
    private LaterCards() {}

    /**
     * Returns a score card (one forecast's errors by horizon) as if its origin were a later year: the years up to it
     * are left out, and horizons count from it.
     */
    public static ScoreCard from(ScoreCard card, int lastKnownYear) {
        int years = Math.max(0, lastKnownYear - card.origin());
        Parameters all = card.parameters();
        Parameters.Builder later = Parameters.builder();
        for (String name : card.horizon() > years ? all.arrayNames() : Set.<String>of()) {
            double[] numbers = all.vector(name);
            later.put(
                    name, Arrays.copyOfRange(numbers, Math.min(numbers.length, years * stride(name)), numbers.length));
        }
        return ScoreCard.of(card.population(), card.method(), card.origin() + years, later.build());
    }

    private static int stride(String name) {
        if (name.equals(ScoreCard.WEIGHTS)) {
            return 1;
        }
        boolean sumsOverAges = Arrays.stream(Measure.values())
                .anyMatch(measure -> measure.isByAge() && measure.id().equals(name));
        return sumsOverAges ? Tally.SUMS : Tally.CASE;
    }
}
