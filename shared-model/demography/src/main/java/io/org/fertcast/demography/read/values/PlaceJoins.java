package org.fertcast.demography.read.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.PlaceMatcher;
import org.fertcast.demography.data.PlaceMatcher.Match;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * Joins the women, births and totals that cannot be used alone to the same place under another code. Two populations
 * that have the same kind of data for the same year are never joined.
 */
final class PlaceJoins {
    /** The usual range of the yearly births per woman aged 20-39, which is that of TFRs of about 1.1 to 3. */
    private static final double FEWEST_BIRTHS = 0.055;

    private static final double MOST_BIRTHS = 0.15;

    private final ReleaseValues values;
    private final Findings findings;
    private final List<String> joined = new ArrayList<>();

    PlaceJoins(ReleaseValues values, Findings findings) {
        this.values = values;
        this.findings = findings;
    }

    void run() {
        match(one -> one.hasOnly(Content.WOMEN), one -> !one.series().isEmpty());
        match(one -> one.hasOnly(Content.BIRTHS), one -> !one.series().isEmpty());
        match(one -> one.series().isEmpty(), one -> !one.series().isEmpty());
        match(
                one -> one.series().isEmpty() && !hasTfrs(one),
                one -> one.series().isEmpty());
        if (!joined.isEmpty()) {
            findings.note("Places", "Matched between the files: " + Words.listed(joined) + ".");
        }
        joinUnnamed();
    }

    /** Repeats the matching while it joins any, since several files may each name a place in their own way. */
    private void match(Predicate<PopulationValues> incomplete, Predicate<PopulationValues> partner) {
        for (boolean again = true; again; ) {
            List<Match> matches =
                    PlaceMatcher.match(places(incomplete), places(partner.and(incomplete.negate())), match -> {
                        PopulationValues given = values.get(match.given());
                        PopulationValues known = values.get(match.known());
                        return !given.overlaps(known) && match.allows(given.yearlyBirths(), known.yearlyBirths());
                    });
            for (Match match : matches) {
                checkSizes(match);
                values.join(values.get(match.known()), values.get(match.given()));
                joined.add(Words.quoted(match.given().id()) + " is "
                        + Words.quoted(match.known().id()));
            }
            again = !matches.isEmpty();
        }
    }

    /** Warns if births and women with only a part of a name in common look like those of a town and of its county. */
    private void checkSizes(Match match) {
        if (match.rule() != PlaceMatcher.Rule.CORE_NAME) {
            return;
        }
        double perWoman = values.get(match.known()).yearlyBirths()
                / values.get(match.given()).youngWomen();
        if (perWoman < FEWEST_BIRTHS || perWoman > MOST_BIRTHS) {
            findings.add(Remark.inPopulation(
                    Remark.Kind.ASSUMPTION,
                    match.known().id(),
                    "the women of " + Words.quoted(match.given().id()) + " were taken for this place's, but are "
                            + (perWoman < FEWEST_BIRTHS ? "many" : "few")
                            + " for its births. If they are another place's, the rates are wrong."));
        }
    }

    private List<Place> places(Predicate<PopulationValues> test) {
        return values.where(test).stream().map(PopulationValues::place).toList();
    }

    /** Joins a population that no table names, or that is only called "Total", to the only one that it can be. */
    private void joinUnnamed() {
        PopulationValues births = whole(values.where(one -> one.hasOnly(Content.BIRTHS)));
        PopulationValues women = whole(values.where(one -> one.hasOnly(Content.WOMEN)));
        if (births != null && women != null && (isUnnamed(births) || isUnnamed(women))) {
            boolean byWomen = isUnnamed(births) && !isUnnamed(women);
            assume(byWomen ? women : births, byWomen ? births : women);
        }
        List<PopulationValues> byAge = values.where(one -> !one.series().isEmpty());
        if (byAge.size() == 1) {
            values.where(one -> one.series().isEmpty() && one.namedByFile())
                    .forEach(totals -> assume(byAge.get(0), totals));
        }
    }

    private void assume(PopulationValues kept, PopulationValues other) {
        values.join(kept, other);
        findings.add(Remark.inPopulation(
                Remark.Kind.ASSUMPTION,
                kept.code(),
                Words.quoted(other.code()) + " of another file was taken to be the same population."));
    }

    private static boolean hasTfrs(PopulationValues one) {
        return one.totals().keySet().stream().anyMatch(key -> key.kind() == Total.Kind.TFR);
    }

    private static boolean isUnnamed(PopulationValues one) {
        return one.namedByFile() || Vocabulary.isJust(one.code(), Term.TOTAL);
    }

    /** Returns the only population in the list, or else the only one that is named as a total, or else null. */
    private static @Nullable PopulationValues whole(List<PopulationValues> all) {
        List<PopulationValues> whole = all.size() == 1
                ? all
                : all.stream()
                        .filter(one -> Vocabulary.isJust(one.code(), Term.TOTAL))
                        .toList();
        return whole.size() == 1 ? whole.get(0) : null;
    }
}
