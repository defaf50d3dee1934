package org.fertcast.demography.export;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;

/** How exports name units and age definitions. */
final class Labels {
    /** A description may travel in a header. */
    private static final int LONGEST_WARNING = 1200;

    private static final int MOST_LISTED = 8;

    private Labels() {}

    /** The forecasts' warnings, each once and with whom it is about; empty if there are none. */
    static String warning(List<Forecast> forecasts) {
        Map<String, Set<String>> byText = new LinkedHashMap<>();
        for (Forecast forecast : forecasts) {
            Provenance of = forecast.provenance();
            if (of.warning() != null) {
                byText.computeIfAbsent(of.warning(), text -> new LinkedHashSet<>())
                        .add(of.population() + " by " + of.name());
            }
        }
        String all = byText.entrySet().stream()
                .map(entry -> "Warning for " + entry.getValue().iterator().next()
                        + (entry.getValue().size() > 1
                                ? " and " + (entry.getValue().size() - 1) + " more"
                                : "")
                        + ": " + entry.getKey())
                .collect(Collectors.joining(" "));
        return all.length() <= LONGEST_WARNING
                ? all
                : all.substring(0, all.lastIndexOf(' ', LONGEST_WARNING))
                        + " ... (the format xlsx lists every warning).";
    }

    /** Which years rest on known totals, for the first few forecasts that have any; empty if none has. */
    static String estimatedYears(List<Forecast> forecasts) {
        List<String> all = forecasts.stream()
                .filter(forecast -> !estimated(forecast).isEmpty())
                .map(forecast -> forecast.provenance().population() + " " + estimated(forecast) + ", data through "
                        + dataThrough(forecast))
                .distinct()
                .toList();
        return all.isEmpty()
                ? ""
                : "Estimated from known totals, not forecast: "
                        + String.join("; ", all.subList(0, Math.min(MOST_LISTED, all.size())))
                        + (all.size() > MOST_LISTED
                                ? "; and " + (all.size() - MOST_LISTED) + " more (the format xlsx lists all)."
                                : ".");
    }

    /** Such as {@code 2016 2017 (partly)}; empty if no total was known. */
    static String estimated(Forecast forecast) {
        KnownYears known = KnownYears.of(forecast);
        return Stream.concat(known.estimated().stream(), known.partial().stream())
                .sorted()
                .map(year -> year + (known.partial().contains(year) ? " (partly)" : ""))
                .collect(Collectors.joining(" "));
    }

    /** The last month of the population's own data. */
    static String dataThrough(Forecast forecast) {
        return KnownYears.of(forecast)
                .ownThrough()
                .orElse(YearMonth.of(forecast.origin(), 12))
                .toString();
    }

    /** Hubverse wants {@code team-model}, each part of letters, digits and underscores. */
    static String modelId(Provenance provenance) {
        return "fertcast-" + provenance.name().replaceAll("[^A-Za-z0-9_]", "_");
    }

    static String unit(Measure measure) {
        return switch (measure) {
            case ASFR, COHORT_ASFR, UNDERLYING_ASFR -> "births per woman and year";
            case TFR, CFR, UNDERLYING_TFR -> "births per woman";
            case MAB -> "years";
            case BIRTHS, BIRTHS_BY_AGE -> "births";
            case WOMEN -> "women";
        };
    }

    static AgeDefinition definition(Forecast forecast, Measure measure) {
        return measure == Measure.COHORT_ASFR || measure == Measure.CFR ? AgeDefinition.REACHED : forecast.definition();
    }

    static String id(AgeDefinition definition) {
        return definition.name().toLowerCase(Locale.ROOT);
    }

    static String words(AgeDefinition definition) {
        return definition == AgeDefinition.COMPLETED ? "age in completed years" : "age reached during the year";
    }
}
