package org.fertcast.demography.update;

import org.fertcast.demography.data.PlaceMatcher.Match;
import org.fertcast.demography.data.PlaceMatcher.Rule;
import org.fertcast.demography.data.PlaceSizes;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.data.Release;

/** Judges by their numbers whether a place of an upload is a place of a dataset. */
record PlaceEvidence(Release upload, Release data) {
    /** Rates that differ by less than this share are the same ones, though they may be revised. */
    private static final double SAME = 0.02;

    /** Rates that differ by more than this share are those of another place, or corrected ones. */
    private static final double OTHER = 0.05;

    /** Returns whether the numbers allow a match that codes or names suggest. */
    boolean allows(Match match) {
        if (!match.changesId()) {
            return true;
        }
        String given = match.given().id();
        String known = match.known().id();
        // Two sources' rates for a country, such as HFD's SWE and an office's Sweden, may lie side by side.
        boolean ofHfd = hasRates(given) && (PopulationNames.isKnown(given) || PopulationNames.isKnown(known));
        return !ofHfd
                && match.allows(PlaceSizes.births(upload, given), PlaceSizes.births(data, known))
                && !(match.rule() == Rule.CORE_NAME && distance(given, known) > OTHER);
    }

    /** Returns whether a match lets rates replace those of a place with another label, on weak grounds. */
    boolean doubts(Match match) {
        String given = match.given().id();
        String known = match.known().id();
        if (match.rule().compareTo(Rule.NAME) < 0
                || !match.changesId()
                || !hasRates(given)
                || data.find(known).isEmpty()) {
            return false;
        }
        double distance = distance(given, known);
        return distance > OTHER
                || (match.rule() == Rule.CORE_NAME
                        && Double.isNaN(distance)
                        && Double.isNaN(PlaceSizes.births(upload, given) + PlaceSizes.births(data, known)));
    }

    /** Returns whether the upload repeats the dataset's numbers for a label, as after a place got a new code. */
    boolean repeats(String id) {
        return distance(id, id) < SAME
                && PlaceSizes.areAlike(PlaceSizes.births(upload, id), PlaceSizes.births(data, id));
    }

    private boolean hasRates(String given) {
        return upload.find(given).isPresent();
    }

    /** Returns the share by which the rates of the years in common differ; NaN if there are none. */
    private double distance(String given, String known) {
        Population one = upload.find(given).orElse(null);
        Population other = data.find(known).orElse(null);
        if (one == null || other == null) {
            return Double.NaN;
        }
        boolean sameAges = one.rates().ages().equals(other.rates().ages());
        double difference = 0;
        double sum = 0;
        int first = Math.max(one.rates().firstYear(), other.rates().firstYear());
        int last = Math.min(one.rates().lastYear(), other.rates().lastYear());
        for (int year = first; year <= last; year++) {
            double[] ones = compared(one, year, sameAges);
            double[] others = compared(other, year, sameAges);
            for (int g = 0; g < ones.length; g++) {
                if (Double.isFinite(ones[g] + others[g])) {
                    difference += Math.abs(ones[g] - others[g]);
                    sum += others[g];
                }
            }
        }
        return difference / sum;
    }

    private static double[] compared(Population place, int year, boolean byAge) {
        return byAge
                ? place.rates().row(year)
                : new double[] {place.schedule(year).tfr()};
    }
}
