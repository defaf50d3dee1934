package org.fertcast.demography.un;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.numeric.Vectors;

/** The age pattern that all populations tend to: the mean of the last shares in countries with late childbearing. */
final class TargetPattern {
    private static final String SHARES = "shares";
    private static final String NOTE = "note";
    private static final Range AGES = new Range(10, 54);

    /**
     * The M49 codes of the countries with late childbearing that the UN chose for WPP 2019. They are used for five-year
     * steps, and those of WPP 2024 for annual steps.
     */
    private static final Set<Integer> LATE_2019 = Set.of(
            40, 56, 158, 203, 208, 233, 246, 250, 276, 344, 380, 392, 442, 446, 470, 528, 578, 702, 705, 724, 752, 756,
            826, 830);

    private static final Set<Integer> LATE_2024 = Set.of(
            36, 40, 56, 124, 196, 203, 208, 233, 246, 250, 276, 392, 428, 440, 499, 528, 578, 620, 705, 752, 831, 832);

    /**
     * M49 codes by the UN's name, without commas, for countries that {@link PopulationNames} lacks or names otherwise.
     */
    private static final Map<String, Integer> OTHER_NAMES = Map.ofEntries(
            Map.entry("Australia", 36),
            Map.entry("Channel Islands", 830),
            Map.entry("China Hong Kong SAR", 344),
            Map.entry("China Macao SAR", 446),
            Map.entry("China Taiwan Province of China", 158),
            Map.entry("Cyprus", 196),
            Map.entry("Czechia", 203),
            Map.entry("Guernsey", 831),
            Map.entry("Jersey", 832),
            Map.entry("Latvia", 428),
            Map.entry("Luxembourg", 442),
            Map.entry("Malta", 470),
            Map.entry("Montenegro", 499),
            Map.entry("Singapore", 702));

    /**
     * The age pattern of fertility that all populations tend to in the UN's World Population Prospects 2019, for
     * 2015-2020, in percent of the TFR at ages 15-19 to 45-49.
     */
    private static final double[] PUBLISHED = {2.155, 12.266, 29.614, 34.026, 17.909, 3.795, 0.234};

    private static final int LEAST_LISTED = 5;
    private static final int OLDEST_DATA = 10;
    private static final double LOW_TFR = 2.1;

    private TargetPattern() {}

    /**
     * Computes the age pattern of fertility that all populations are assumed to tend to, and a note that says which
     * populations it comes from.
     *
     * @param histories the populations whose rates by age were observed
     */
    static Parameters learn(List<History> histories, int origin, int step) {
        List<History> recent = histories.stream()
                .filter(history -> origin - history.rates().lastYear() <= OLDEST_DATA)
                .toList();
        Set<Integer> late = step == SteppedTfr.ANNUAL ? LATE_2024 : LATE_2019;
        List<History> listed = recent.stream()
                .filter(history -> late.contains(unCode(history.code())))
                .toList();
        if (listed.size() >= LEAST_LISTED) {
            return mean(listed, MethodNotice.UN_AGES_OF_LISTED_COUNTRIES.with(listed.size(), late.size()));
        }
        List<History> low = recent.stream()
                .filter(history -> lastRates(history).sum() < LOW_TFR)
                .sorted(Comparator.comparingDouble(history -> -meanAge(history)))
                .toList();
        if (!low.isEmpty()) {
            List<History> latest = low.subList(0, (low.size() + 2) / 3);
            return mean(latest, MethodNotice.UN_AGES_OF_LATEST_POPULATIONS.with(latest.size()));
        }
        double[] singles = SingleAges.split(AgeGroups.even(15, 5, PUBLISHED.length), PUBLISHED);
        return stored(
                AGES.stream()
                        .mapToDouble(age -> age >= 15 && age <= 49 ? singles[age - 15] : 0)
                        .toArray(),
                MethodNotice.UN_AGES_AS_PUBLISHED.with());
    }

    /**
     * Returns the shares of fertility at the given ages that all populations are assumed to tend to. They are 0 outside
     * the ages 10-54, and need not sum to 1.
     */
    static double[] shares(Parameters learnt, Range ages) {
        double[] shares = learnt.vector(SHARES);
        return ages.stream()
                .mapToDouble(age -> AGES.contains(age) ? shares[age - AGES.first()] : 0)
                .toArray();
    }

    static Notice note(Parameters learnt) {
        return Notices.note(learnt, NOTE);
    }

    private static Parameters mean(List<History> chosen, Notice note) {
        return stored(
                Vectors.mean(chosen.stream().map(TargetPattern::lastShares).toArray(double[][]::new)), note);
    }

    private static Parameters stored(double[] shares, Notice note) {
        return Notices.putNote(Parameters.builder(), NOTE, note)
                .put(SHARES, shares)
                .build();
    }

    private static DoubleStream lastRates(History history) {
        return AGES.stream()
                .mapToDouble(age -> history.rates().atAge(history.rates().lastYear(), age))
                .map(rate -> Double.isNaN(rate) ? 0 : rate);
    }

    private static double[] lastShares(History history) {
        return ShareBlend.floored(lastRates(history).toArray());
    }

    private static double meanAge(History history) {
        double[] shares = lastShares(history);
        return IntStream.range(0, shares.length).mapToDouble(x -> x * shares[x]).sum();
    }

    /** Returns the M49 code for an M49 number, an HFD or Eurostat code, or an English name, or 0 if it is unknown. */
    private static int unCode(String code) {
        if (code.matches("\\d{1,3}")) {
            return Integer.parseInt(code);
        }
        String name = PopulationNames.ofEurostat(code);
        return PopulationNames.unCode(PopulationNames.codeOf(name).orElse(code))
                .orElse(OTHER_NAMES.getOrDefault(name.replace(",", ""), 0));
    }
}
