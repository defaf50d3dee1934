package org.fertcast.demography.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.territory.Reform;

/**
 * Adds to a dataset the populations that can be derived from its hierarchy of regions, such as a country as the sum of
 * its regions, or from TFRs that were reported without rates by age. It first carries out the renames and mergers,
 * which take their old codes out of the data.
 */
public final class DerivedPopulations {
    private DerivedPopulations() {}

    /**
     * Adds two kinds of population that the dataset lacks: sums of regions, and populations that hold only a series of
     * yearly TFRs, with no rates by age. A series that also has monthly TFRs (as in the Short-Term Fertility
     * Fluctuations data) becomes a population only if it is a region of a larger one, or if the dataset has no rates by
     * age at all. Any other such series only adjusts forecasts to the latest months, so that a monthly update changes
     * no backtest. What was done is reported to {@code notes}.
     */
    public static Release addTo(Release release, Consumer<String> notes) {
        return complete(release, notice -> notes.accept(notice.text()));
    }

    public static Release addTo(Release release) {
        return complete(release, notice -> {});
    }

    /**
     * Adds the populations that are sums of their regions or have only TFRs, as {@link #addTo(Release, Consumer)} does,
     * and reports what it did as notices with codes.
     */
    public static Release complete(Release release, Consumer<Notice> notices) {
        return complete(release, Set.of(), notices);
    }

    /**
     * Completes a release whose renames and breaks are in part remembered from earlier data.
     *
     * @param remembered the places whose renames and breaks are no error if these data do not fit them
     */
    @Internal
    public static Release complete(Release release, Set<String> remembered, Consumer<Notice> notices) {
        Release places = withTfrSeries(Reform.apply(release, remembered, notices), notices);
        Release complete = places.supplements().hierarchy().isEmpty() ? places : Reform.withWholes(places, notices);
        Reform.checkBreaks(complete, remembered, notices);
        return complete;
    }

    /** Returns the codes of a release's populations and series of TFRs, before any rename, merger or sum. */
    public static List<String> places(Release release) {
        return withTfrSeries(release, notice -> {}).codes();
    }

    private static Release withTfrSeries(Release release, Consumer<Notice> notices) {
        List<Population> populations = new ArrayList<>(release.populations());
        List<String> unused = new ArrayList<>();
        Hierarchy hierarchy = release.supplements().hierarchy();
        release.supplements().totals().forEach((code, totals) -> {
            // A population whose regions have rates by age is summed from them. If the regions have only TFRs, it
            // becomes a population with its own TFRs, and its forecast guides the forecasts of the regions.
            if (release.find(code).isEmpty()
                    && hierarchy.descendants(code).stream()
                            .allMatch(part -> release.find(part).isEmpty())) {
                boolean monthly = totals.totals().stream()
                        .anyMatch(total -> total.month() != Total.WHOLE_YEAR && total.kind() == Total.Kind.TFR);
                ofTfrs(code, totals)
                        .filter(series -> !monthly
                                || hierarchy.parent(code).isPresent()
                                || release.populations().isEmpty())
                        .ifPresentOrElse(populations::add, () -> unused.add(code));
            }
        });
        // HFD's monthly births always cover countries that its rates do not, and its codes cannot be mismatched.
        List<String> strays =
                unused.stream().filter(code -> !PopulationNames.isKnown(code)).toList();
        List<String> lacking = populations.stream()
                .map(Population::code)
                .filter(code ->
                        release.supplements().totalsOf(code).withoutSummed().isEmpty())
                .toList();
        if (!strays.isEmpty() && !lacking.isEmpty()) {
            notices.accept(DataNotice.TOTALS_UNMATCHED.with(Words.listed(strays, 20), Words.listed(lacking)));
            unused.removeAll(Set.copyOf(strays));
        }
        if (!unused.isEmpty()) {
            notices.accept(DataNotice.TOTALS_WITHOUT_RATES.with(String.join(", ", unused)));
        }
        return new Release(populations, release.supplements());
    }

    private static Optional<Population> ofTfrs(String code, TotalSeries totals) {
        List<Total> tfrs = totals.totals().stream()
                .filter(total -> total.kind() == Total.Kind.TFR && total.month() == Total.WHOLE_YEAR)
                .toList();
        if (tfrs.isEmpty()) {
            return Optional.empty();
        }
        Range years = new Range(tfrs.get(0).year(), tfrs.get(tfrs.size() - 1).year());
        double[] values = Vectors.filled(years.size(), Double.NaN);
        tfrs.forEach(total -> values[total.year() - years.first()] = total.value());
        return Optional.of(Population.ofTfrs(code, years.first(), values));
    }
}
