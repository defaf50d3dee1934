package org.fertcast.demography.export;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.SharedShocks;
import org.fertcast.demography.notice.JobNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.region.PartRates;

/** Says whether path k of an export is the same future in all its populations. */
final class JointPaths {

    /** How far the paths of one method move together. */
    private enum Reach {
        /** They are joint with those of any population. */
        EVERYWHERE,

        /** They are those of one whole and its parts, and are joint with no others. */
        ONE_WHOLE,

        /** They are those of one population, and are joint with no others. */
        ALONE,

        /** They are those of several populations, and are not all joint. */
        APART
    }

    /** The paths of one method and of the projections that rest on it, with the names under which they are listed. */
    private record Group(List<String> names, Reach reach) {}

    private final List<Group> groups;
    private final Measure measure;

    /** Takes the forecasts whose paths are exported, which are none in a format without paths. */
    JointPaths(List<Forecast> forecasts, Measure measure) {
        this.measure = measure;
        Collection<List<Forecast>> byMethod = forecasts.stream()
                .collect(Collectors.groupingBy(one -> one.provenance().method(), TreeMap::new, Collectors.toList()))
                .values();
        groups = byMethod.stream()
                .map(ofOne -> new Group(distinct(ofOne, one -> one.provenance().name()), reach(ofOne)))
                .toList();
    }

    /** Returns the sentences for the export's description; empty if it holds no paths. */
    String statement() {
        String joint = "are joint: path k is the same future in every population, under the same seed."
                + (measure.needsWomen()
                        ? " That holds for the rates: errors in projected women are independent between countries."
                        : "");
        return Stream.of(
                        sentence(joint, Reach.EVERYWHERE),
                        sentence("are joint within this whole and its parts, and with no others.", Reach.ONE_WHOLE),
                        sentence(
                                "are not joint: path k is not the same future in every population.",
                                Reach.ALONE,
                                Reach.APART))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    /** Returns a warning if the export holds one method's paths of several populations, and they are not joint. */
    Optional<Notice> warning() {
        return names(Reach.APART).map(names -> JobNotice.PATHS_NOT_JOINT.with(names));
    }

    private Optional<String> sentence(String predicate, Reach... reaches) {
        return names(reaches).map(names -> "The paths of " + names + " " + predicate);
    }

    private Optional<String> names(Reach... reaches) {
        return groups.stream()
                .filter(group -> List.of(reaches).contains(group.reach()))
                .flatMap(group -> group.names().stream())
                .reduce((first, next) -> first + ", " + next);
    }

    private static Reach reach(List<Forecast> forecasts) {
        boolean oneSeed =
                agree(forecasts, one -> one.provenance().specification().seed());
        if (oneSeed && forecasts.stream().allMatch(SharedShocks::areIn)) {
            return Reach.EVERYWHERE;
        }
        if (agree(forecasts, one -> one.provenance().population())) {
            return Reach.ALONE;
        }
        return oneSeed && agree(forecasts, JointPaths::source) ? Reach.ONE_WHOLE : Reach.APART;
    }

    /**
     * Returns the population whose paths a forecast follows. The hierarchy cannot tell, since most methods forecast a
     * part by itself.
     */
    private static String source(Forecast forecast) {
        return PartRates.outermostWhole(forecast.distribution())
                .orElse(forecast.provenance().population());
    }

    private static boolean agree(List<Forecast> forecasts, Function<Forecast, ?> property) {
        return distinct(forecasts, property).size() == 1;
    }

    private static <T> List<T> distinct(List<Forecast> forecasts, Function<Forecast, T> property) {
        return forecasts.stream().map(property).distinct().toList();
    }
}
