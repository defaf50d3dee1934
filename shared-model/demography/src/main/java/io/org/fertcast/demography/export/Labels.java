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
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.ReaderWarnings;

/**
 * Provides the words in which exports state units, age definitions, warnings, and which forecast years were estimated
 * from their already published births or TFR.
 */
final class Labels {
    /**
     * The most characters of warnings in the text that describes an export, which may have to fit in an HTTP header.
     */
    private static final int LONGEST_WARNING = 1200;

    private static final int MOST_LISTED = 8;

    private Labels() {}

    /**
     * Joins the warnings of the forecasts and about the data; returns an empty text if there are none. Each warning
     * names every forecast that it concerns, unless the text would then be too long for an HTTP header.
     */
    static String warning(List<Forecast> forecasts, List<Notice> ofData) {
        Map<String, Set<String>> byText = new LinkedHashMap<>();
        for (Forecast forecast : forecasts) {
            Provenance of = forecast.provenance();
            if (of.warning() != null) {
                byText.computeIfAbsent(of.warning(), text -> new LinkedHashSet<>())
                        .add(of.population() + " by " + of.name());
            }
        }
        String full = warning(byText, ofData, Integer.MAX_VALUE);
        if (full.length() <= LONGEST_WARNING) {
            return full;
        }
        String brief = warning(byText, ofData, 1);
        return (brief.length() <= LONGEST_WARNING ? brief : brief.substring(0, brief.lastIndexOf(' ', LONGEST_WARNING)))
                + " ... (the format xlsx lists every warning).";
    }

    private static String warning(Map<String, Set<String>> forecastsByText, List<Notice> ofData, int mostNamed) {
        Stream<String> ofForecasts = forecastsByText.entrySet().stream().map(entry -> {
            int unnamed = entry.getValue().size() - mostNamed;
            return "Warning for " + entry.getValue().stream().limit(mostNamed).collect(Collectors.joining(", "))
                    + (unnamed > 0 ? " and " + unnamed + " more" : "") + ": " + entry.getKey();
        });
        return Stream.concat(
                        ofForecasts,
                        ReaderWarnings.inBrief(ofData).stream().map(one -> "Warning on the data: " + one.text()))
                .collect(Collectors.joining(" "));
    }

    /**
     * Says which forecast years were estimated from their already published births or TFR, for the first few forecasts
     * that have such years. The text is empty if no forecast has any.
     */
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

    /**
     * Lists the forecast years whose rates were estimated from their already published births or TFR, such as
     * {@code 2016 2017 (partly)}; empty if there are none.
     */
    static String estimated(Forecast forecast) {
        KnownYears known = KnownYears.of(forecast);
        return Stream.concat(known.estimated().stream(), known.partial().stream())
                .sorted()
                .map(year -> year + (known.partial().contains(year) ? " (partly)" : ""))
                .collect(Collectors.joining(" "));
    }

    /**
     * Returns the last month after the origin whose observed total births or TFR the forecast used, such as
     * {@code 2024-06}, or else December of the origin year. Other populations' TFRs do not count.
     */
    static String dataThrough(Forecast forecast) {
        return KnownYears.of(forecast)
                .ownThrough()
                .orElse(YearMonth.of(forecast.origin(), 12))
                .toString();
    }

    /** Returns the model id for Hubverse, which has the form {@code team-model} in letters, digits and underscores. */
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
