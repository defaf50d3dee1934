package org.fertcast.demography.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.evidence.EvidenceFit;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.evidence.PartBirths;
import org.fertcast.demography.evidence.SomePartsBirths;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.region.LaterBirths;
import org.fertcast.demography.region.Parts;

/**
 * Collects the births that the sub-regions of a region reported after the origin, which move their shares of it. An
 * instance belongs to one {@link VisibleData}, and is thread-safe.
 */
final class BirthsOfParts {
    /** The width of a normal distribution's 80% band, in standard deviations. */
    private static final double WIDTH_OF_80 = 2.563;

    private static final String GROWTHS = "growths";
    private static final String VARIANCES = "variances";

    private final Map<Key, Found> found = new ConcurrentHashMap<>();

    private record Key(Parts parts, String whole, Evidence evidence) {}

    /**
     * The sub-regions of one region that have births after the origin, or that have parts with such births.
     *
     * @param hash the hash of their totals and the region's; empty if there are no such sub-regions
     * @param needsForecast whether any of them has months that the region lacks
     */
    private record Found(List<String> codes, String hash, boolean needsForecast) {
        static final Found NONE = new Found(List.of(), "", false);
    }

    /**
     * Returns the hash of all the later births that move a sub-region's share, at any level; empty if there are none.
     */
    String hash(FitRequest part) {
        List<String> hashes = part.parts().wholes(part.code()).stream()
                .map(whole -> find(part, whole).hash())
                .toList();
        return String.join("", hashes).isEmpty()
                ? ""
                : new Digest().add(String.join(" ", hashes)).hex();
    }

    /** Returns the later births of the sub-regions of {@code whole}, which is a region above the job's population. */
    LaterBirths of(FitRequest part, String whole) {
        Found reporting = find(part, whole);
        if (reporting.codes().isEmpty()) {
            return LaterBirths.NONE;
        }
        // Targets must not change the shares, since a preview applies them to a fit that was made without them.
        FitRequest above = part.withoutTargets(whole);
        String id = reporting.needsForecast() ? above.plan().id() : "";
        Parameters forecast = id.isEmpty()
                ? Parameters.NONE
                : part.data().memo().get(new Digest().add("growth of births").add(id), () -> growths(above));
        return new LaterBirths(reporting.hash() + id, () -> {
            PartBirths.OfWhole ofWhole = new PartBirths.OfWhole(
                    PartBirths.usable(totals(part, whole), part.origin()),
                    inTable(part, whole),
                    forecast.isEmpty() ? new double[0] : forecast.vector(GROWTHS),
                    forecast.isEmpty() ? new double[0] : forecast.vector(VARIANCES));
            Map<String, PartBirths> byPart = new HashMap<>();
            for (String code : reporting.codes()) {
                byPart.put(code, births(part, code, ofWhole));
            }
            return byPart;
        });
    }

    /** Compares a sub-region's later births with a region's, and those of its own parts for the years that it lacks. */
    private static PartBirths births(FitRequest part, String code, PartBirths.OfWhole whole) {
        PartBirths own = PartBirths.of(totals(part, code), inTable(part, code), whole, part.origin());
        List<PartBirths> below = part.parts().addingUp(code).stream()
                .sorted()
                .map(lower -> births(part, lower, whole))
                .toList();
        return below.isEmpty() ? own : SomePartsBirths.addTo(own, below, part.origin());
    }

    /** Returns the totals of a region and of all below it that add up to it, for those that have later births. */
    private static Map<String, TotalSeries> reportedWithin(FitRequest part, String code) {
        Map<String, TotalSeries> reported = new TreeMap<>();
        TotalSeries totals = totals(part, code);
        if (totals.totals().stream()
                .anyMatch(total -> total.kind() == Total.Kind.BIRTHS && total.year() > part.origin())) {
            reported.put(code, totals);
        }
        part.parts().addingUp(code).forEach(lower -> reported.putAll(reportedWithin(part, lower)));
        return reported;
    }

    private Found find(FitRequest part, String whole) {
        Evidence evidence = part.specification().conditions().evidence();
        if (!part.can(Ability.EVIDENCE)
                || part.data().release().supplements().totals().isEmpty()) {
            return Found.NONE;
        }
        return found.computeIfAbsent(new Key(part.parts(), whole, evidence), key -> {
            Map<String, TotalSeries> reporting = new TreeMap<>();
            List<String> codes = new ArrayList<>();
            for (String code : new TreeSet<>(part.parts().addingUp(whole))) {
                Map<String, TotalSeries> within = reportedWithin(part, code);
                if (!within.isEmpty()) {
                    codes.add(code);
                    reporting.putAll(within);
                }
            }
            if (reporting.isEmpty()) {
                return Found.NONE;
            }
            TotalSeries ofWhole = PartBirths.usable(totals(part, whole), part.origin());
            Digest digest = ofWhole.addTo(new Digest().add(part.data().hash(whole, part.origin())));
            reporting.forEach((code, totals) -> totals.addTo(digest.add(code)));
            for (String code : part.data().hierarchy().descendants(whole)) {
                digest.add(part.data().hierarchy().parent(code).orElseThrow())
                        .add(
                                part.data().release().find(code).isEmpty()
                                        ? ""
                                        : part.data().hash(code, part.origin()));
            }
            return new Found(
                    codes,
                    digest.hex(),
                    reporting.values().stream()
                            .anyMatch(totals -> PartBirths.needsForecast(totals, ofWhole, part.origin())));
        });
    }

    private static TotalSeries totals(FitRequest part, String code) {
        return part.data()
                .later(code, part.origin(), part.specification().conditions().evidence())
                .totals();
    }

    /** Returns a population's births in the origin year at all its ages. */
    private static double inTable(FitRequest part, String code) {
        Schedule origin =
                EvidenceFit.atAllAges(Objects.requireNonNull(part.data().seen(code, part.origin())), part.origin());
        double counted = origin.totalBirths();
        return Double.isNaN(counted) ? Vectors.dot(origin.rates(), origin.exposure()) : counted;
    }

    /** Returns a region's forecast births over those of its origin year, with the variances of their logs. */
    private static Parameters growths(FitRequest whole) {
        try {
            Schedule origin = whole.history().population().schedule(whole.origin());
            double start = Vectors.dot(origin.rates(), origin.exposure());
            return whole.pipeline()
                    .projectWhole(whole.plan().fit(), LaterData.LONGEST_YEARS)
                    .bands(Measure.BIRTHS)
                    .filter(births -> start > 0)
                    .map(births -> Parameters.builder()
                            .put(
                                    GROWTHS,
                                    births.years().stream()
                                            .mapToDouble(year -> births.at(year)[0] / start)
                                            .toArray())
                            .put(
                                    VARIANCES,
                                    births.years().stream()
                                            .mapToDouble(year -> logVariance(births.at(year)))
                                            .toArray())
                            .build())
                    .orElse(Parameters.NONE);
        } catch (SkippedException e) {
            return Parameters.NONE;
        }
    }

    private static double logVariance(double[] band) {
        double ratio = (band[Bands.COLUMNS.indexOf("hi80")] + 1) / (band[Bands.COLUMNS.indexOf("lo80")] + 1);
        return StrictMath.pow(StrictMath.log(ratio) / WIDTH_OF_80, 2);
    }
}
