package org.fertcast.demography.region;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.evidence.PartBirths;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/**
 * What became of the births after the origin that a sub-region and its siblings reported.
 *
 * @param known the years for which the sub-region's own births were used
 * @param beyondWhole whether its region lacks some of those months
 * @param ofParts the last month for which the births of only some of its own parts were used; empty if there is none
 * @param warnings the warnings about its own births
 * @param reporting the names of the sub-regions whose births were used, as they are printed; empty if there are none
 * @param surprising the names of those among them whose births were far from their forecast
 */
record UsedBirths(
        KnownYears known,
        boolean beyondWhole,
        String ofParts,
        List<Notice> warnings,
        String reporting,
        String surprising) {
    private static final String BEYOND_WHOLE = "beyond-whole";
    private static final String OF_PARTS = "of-parts";
    private static final String WARNINGS = "warnings";
    private static final String REPORTING = "reporting";
    private static final String SURPRISING = "surprising";

    /** Returns the stored form of what concerns one sub-region alone. */
    static Parameters ofOne(KnownShares.Result result) {
        List<PartBirths.Reported> used =
                result.used().stream().filter(PartBirths.Reported::own).toList();
        Optional<YearMonth> through =
                used.stream().map(PartBirths.Reported::through).reduce((earlier, later) -> later);
        Parameters.Builder stored = Parameters.builder();
        if (!result.notices().isEmpty()) {
            stored.part(WARNINGS, Notices.stored(result.notices()));
        }
        if (used.stream().anyMatch(year -> year.wholeVariance() > 0)) {
            stored.put(BEYOND_WHOLE, 1);
        }
        result.used().stream()
                .filter(year -> !year.own())
                .forEach(year -> stored.put(OF_PARTS, year.through().toString()));
        return new KnownYears(through, years(used, true), years(used, false)).addTo(stored.build());
    }

    /** Returns the stored form of what concerns all the sub-regions of a region. */
    static Parameters ofAll(List<Sibling> siblings) {
        List<Sibling> reporting =
                siblings.stream().filter(one -> one.known().months() > 0).toList();
        List<Sibling> surprising = reporting.stream()
                .filter(one ->
                        one.known().notices().stream().anyMatch(told -> told.is(ForecastNotice.PART_BIRTHS_SURPRISING)))
                .toList();
        return Parameters.builder()
                .put(REPORTING, names(reporting))
                .put(SURPRISING, names(surprising))
                .build();
    }

    static UsedBirths read(Parameters ofOne, Parameters ofAll) {
        return new UsedBirths(
                KnownYears.of(ofOne),
                ofOne.has(BEYOND_WHOLE),
                ofOne.texts().getOrDefault(OF_PARTS, ""),
                Notices.read(ofOne.part(WARNINGS)),
                ofAll.texts().getOrDefault(REPORTING, ""),
                ofAll.texts().getOrDefault(SURPRISING, ""));
    }

    /** Returns the notices for the sub-region, whose region is {@code whole}. */
    List<Notice> notices(String whole) {
        List<Notice> notices = new ArrayList<>(warnings);
        known.through()
                .ifPresent(month -> notices.add(
                        (beyondWhole ? ForecastNotice.PART_BIRTHS_BEYOND_WHOLE : ForecastNotice.PART_BIRTHS_USED)
                                .with(month, whole)));
        if (!ofParts.isEmpty()) {
            notices.add(ForecastNotice.SOME_PARTS_BIRTHS_USED.with(ofParts, whole));
        } else if (known.through().isEmpty() && !reporting.isEmpty()) {
            notices.add(ForecastNotice.SIBLINGS_BIRTHS_USED.with(reporting, whole));
            if (!surprising.isEmpty()) {
                notices.add(ForecastNotice.SIBLINGS_BIRTHS_SURPRISING.with(surprising));
            }
        }
        return notices;
    }

    private static List<Integer> years(List<PartBirths.Reported> used, boolean whole) {
        return used.stream()
                .filter(year -> (year.fraction() == 1) == whole)
                .map(PartBirths.Reported::year)
                .toList();
    }

    private static String names(List<Sibling> siblings) {
        return Wholes.some(siblings.stream().map(Sibling::code).sorted().toList());
    }
}
