package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.update.KnownPlaces;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.catalog.StoredValues;
import org.fertcast.support.db.Transaction;

/**
 * An upload in its dataset's terms: its places have the codes under which the dataset knows them, and it has no total
 * that a newer file has given another value.
 */
final class MatchedUpload {
    /** The keys are those of {@link #series}. */
    private record Dates(Map<String, LocalDate> bySeries) {}

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Place> placesBefore;
    private final List<Place> places;
    private final Map<String, LocalDate> datesBefore;
    private final Map<String, LocalDate> dates;
    private final Upload upload;

    MatchedUpload(Transaction transaction, String dataset, Upload given) {
        StoredValues values = new StoredValues(transaction);
        Release current = Manifests.current(transaction, dataset)
                .map(one -> new Release(values.populations(one.populations()), values.supplements(one.supplements())))
                .orElse(Release.EMPTY);
        placesBefore = ReleaseFacts.read(transaction, dataset, ReleaseFacts.PLACES, Place[].class)
                .map(List::of)
                .orElse(List.of());
        datesBefore = ReleaseFacts.read(transaction, dataset, ReleaseFacts.TOTALS_DATES, Dates.class)
                .map(Dates::bySeries)
                .orElse(Map.of());
        dates = new TreeMap<>(datesBefore);

        KnownPlaces known = new KnownPlaces(
                current,
                placesBefore,
                notice -> (notice.severity() == Severity.WARNING ? warnings : notes).add(notice.text()));
        Reading reading = given.reading();
        Map<String, String> codes = reading == null ? Map.of() : known.add(reading.release(), reading.places());
        places = known.all();
        upload = new Upload(
                given.dataset(),
                reading == null ? null : withoutOutdatedTotals(reading.withCodes(codes), current.supplements()),
                Optional.ofNullable(given.whole())
                        .map(whole -> codes.getOrDefault(whole, whole))
                        .orElse(null),
                Optional.ofNullable(given.regions()).map(known::hierarchy).orElse(null),
                known.women(given.women()),
                new Territory(
                        renames(given.territory().renames(), codes, current),
                        KnownPlaces.rekeyed(given.territory().breaks(), codes)),
                given.rules(),
                given.removed());
    }

    Upload upload() {
        return upload;
    }

    List<String> notes() {
        return notes;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Has the release that is current after the upload remember what the upload added to the dataset's facts. */
    void rememberWith(Transaction transaction, String release) {
        if (!places.equals(placesBefore)) {
            ReleaseFacts.write(transaction, release, ReleaseFacts.PLACES, places);
        }
        if (!dates.equals(datesBefore)) {
            ReleaseFacts.write(transaction, release, ReleaseFacts.TOTALS_DATES, new Dates(dates));
        }
    }

    /** Leaves out the totals of an older file that the dataset has too. Only a reading of totals alone dates them. */
    private Reading withoutOutdatedTotals(Reading reading, Supplements stored) {
        if (!reading.release().populations().isEmpty()) {
            return reading;
        }
        Map<String, TotalSeries> totals =
                new TreeMap<>(reading.release().supplements().totals());
        List<String> kept = new ArrayList<>();
        reading.lastModified().forEach((code, date) -> {
            TotalSeries given = totals.getOrDefault(code, TotalSeries.EMPTY);
            TotalSeries newer = stored.totalsOf(stored.territory().heirOf(code)).withoutSummed();
            List<Total> rest = new ArrayList<>();
            for (Total total : given.totals()) {
                LocalDate newest = dates.merge(series(code, total), date, BinaryOperator.maxBy(LocalDate::compareTo));
                if (!date.isBefore(newest)
                        || newer.find(total.year(), total.month(), total.kind())
                                .filter(other -> other.value() != total.value())
                                .isEmpty()) {
                    rest.add(total);
                }
            }
            if (rest.size() < given.totals().size()) {
                totals.put(code, new TotalSeries(rest));
                kept.add(code);
            }
        });
        if (kept.isEmpty()) {
            return reading;
        }
        warnings.add("The dataset has newer totals of " + SupplementMerge.listed(kept)
                + ", which stay. Only the months and years that it lacks were taken.");
        totals.values().removeIf(TotalSeries::isEmpty);
        return new Reading(
                Release.EMPTY.with(Supplements.NONE.withTotals(totals)),
                reading.lastModified(),
                reading.hfdLayout(),
                reading.simulated(),
                reading.citation(),
                reading.files(),
                reading.ignored(),
                reading.notes(),
                reading.report(),
                reading.mappings(),
                reading.places());
    }

    /** Names a total's series. Offices update their months, yearly births and TFRs on different days. */
    private static String series(String code, Total total) {
        return (total.month() == Total.WHOLE_YEAR ? "yearly " : "monthly ") + total.kind() + " " + code;
    }

    /** Gives renames the dataset's codes. One from a stored place to its namesake in the upload stays as it is. */
    private static Map<String, String> renames(Map<String, String> given, Map<String, String> codes, Release current) {
        Map<String, String> renames = new TreeMap<>();
        given.forEach((from, to) -> {
            String code = codes.getOrDefault(from, from);
            renames.put(code.equals(to) && current.find(from).isPresent() ? from : code, to);
        });
        return renames;
    }
}
