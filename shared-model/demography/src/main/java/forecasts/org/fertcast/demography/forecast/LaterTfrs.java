package org.fertcast.demography.forecast;

import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;

/** What totals tell of a population's TFR in years after its last rates by age. The years are in order. */
@Internal
public record LaterTfrs(List<Year> years) {
    public static final LaterTfrs NONE = new LaterTfrs(List.of());

    /**
     * One year that is known by totals.
     *
     * @param growth the change in log TFR since the last year with rates
     * @param unseen the variance of the year's change in log TFR that the totals leave unknown
     */
    public record Year(int year, double growth, double unseen) {}

    public LaterTfrs {
        years = List.copyOf(years);
    }

    public boolean isEmpty() {
        return years.isEmpty();
    }

    /** Returns the last of the years, or {@code otherwise} if there is none. */
    public int lastYear(int otherwise) {
        return isEmpty() ? otherwise : years.get(years.size() - 1).year();
    }

    public Digest addTo(Digest digest) {
        digest.add(years.size());
        years.forEach(known -> digest.add(new double[] {known.year(), known.growth(), known.unseen()}));
        return digest;
    }
}
