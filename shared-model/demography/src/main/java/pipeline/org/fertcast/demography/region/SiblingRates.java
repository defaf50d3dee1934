package org.fertcast.demography.region;

import java.util.List;
import java.util.stream.IntStream;

/** How the log rates of each sub-region of one region differ from the region's, with the variances that they share. */
final class SiblingRates {
    /**
     * The largest number of sub-regions used to fit the variances, common to all of them, of how their rates differ
     * from the whole region's. The sample is spread evenly over the sub-regions' sizes.
     */
    private static final int SAMPLE = 400;

    private final AgeBasis basis;
    private final List<ObservedDifference> differences;
    private final List<DifferenceModel> models;

    /** Fits the differences of sub-regions, which must be in order of size if they add up to the region. */
    SiblingRates(RecentYears whole, List<RecentYears> parts, boolean addsUp) {
        basis = AgeBasis.of(whole);
        double[][] rates = whole.rates();
        double women = whole.womenAtOrigin();
        differences = parts.stream()
                .map(part -> new ObservedDifference(part, rates, basis, addsUp ? part.womenAtOrigin() / women : 0))
                .toList();
        int size = Math.min(SAMPLE, parts.size());
        List<ObservedDifference> sample = IntStream.range(0, size)
                .mapToObj(i -> differences.get((2 * i + 1) * parts.size() / (2 * size)))
                .toList();
        models = IntStream.range(0, basis.size())
                .mapToObj(curve -> DifferenceModel.fit(sample, curve))
                .toList();
    }

    AgeBasis basis() {
        return basis;
    }

    /** The model of the first curve over age, which is the difference in the level of fertility. */
    DifferenceModel level() {
        return models.get(0);
    }

    /** Returns the yearly autocorrelation of the passing term of each curve over age. */
    double[] persistence() {
        return models.stream().mapToDouble(DifferenceModel::persistence).toArray();
    }

    /** Returns a sub-region's women by age at the origin, which are inferred from its rates if it has no counts. */
    double[] women(int place) {
        return differences.get(place).women();
    }

    /** Returns the filter's state at the origin for each curve over age, the level first. */
    List<DifferenceModel.State> states(int place) {
        ObservedDifference difference = differences.get(place);
        return IntStream.range(0, models.size())
                .mapToObj(k -> models.get(k).filter(difference.values(k), difference.variances(k)))
                .toList();
    }

    /** Returns by age the expected log ratio of a sub-region's rates to its region's, some years after the origin. */
    double[] centre(List<DifferenceModel.State> states, int horizon) {
        return basis.combine(IntStream.range(0, models.size())
                .mapToDouble(k -> models.get(k).forecast(states.get(k), horizon))
                .toArray());
    }

    /** Returns the variances of the error in that log ratio, in the layout of {@link RateDifference#errorOf}. */
    double[] error(List<DifferenceModel.State> states) {
        return RateDifference.errorOf(models, states);
    }
}
