package org.fertcast.demography.read;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.labels.Words;

/** Adds advice to a refusal's message. Reading options are tried first, so that only those that work are named. */
final class Remedies {

    /**
     * The largest input, in bytes, for which reading options are tried out before they are suggested in an error
     * message. Each trial reads all the input again.
     */
    private static final long MOST_BYTES = 8 << 20;

    private static final String SELECT = "select";

    private static final String MAPPING_ADVICE =
            "To say how a table is to be read, mend what 'check --write-mapping' writes, and give it as --mapping.";

    private Remedies() {}

    static BadInputException explain(
            Refusal refusal, FileReading failed, List<Source> sources, ReadOptions options, List<String> remembered) {
        boolean small = failed.budget.spent(Limit.BYTES) + failed.budget.spent(Limit.UNPACKED_BYTES) / 4 <= MOST_BYTES;
        String advice = small
                ? refusal.remedies().stream()
                        .map(remedy -> outcome(remedy, sources, options, remembered))
                        .collect(Collectors.joining())
                : untried(refusal, options);
        String message = refusal.getMessage() + advice;
        return advice.isEmpty() && refusal.kind() == Refusal.Kind.LAYOUT
                ? new UnreadableTableException(message, MAPPING_ADVICE)
                : new BadInputException(message, refusal);
    }

    /** Shows how to select rows. That needs no trial, since a selection only picks among labels that the table has. */
    private static String untried(Refusal refusal, ReadOptions options) {
        return refusal.remedies().stream()
                .filter(remedy -> remedy.option().equals(SELECT))
                .findFirst()
                .map(remedy -> " Choose one as in " + typed(remedy, options) + ".")
                .orElse("");
    }

    /** Returns a sentence on what the reading gives with the remedy, or nothing if the remedy does not work. */
    private static String outcome(
            Refusal.Remedy remedy, List<Source> sources, ReadOptions options, List<String> remembered) {
        Map<String, String> tried = new HashMap<>(options.values());
        tried.put(remedy.option(), value(remedy, options));
        Reading reading;
        try {
            reading = ReleaseReading.of(new FileReading(sources, new ReadOptions(tried), remembered));
        } catch (UnreadableTableException sheetsOffered) {
            return " With " + typed(remedy, options) + ", only the sheet is left to choose.";
        } catch (BadInputException stillRefused) {
            return "";
        }
        if (!isPlausible(reading)) {
            return "";
        }
        return " With " + typed(remedy, options)
                + (remedy.option().equals(SELECT) ? ", which reads only those rows," : ",")
                + reading.release().populations().stream()
                        .map(PopulationSummary::of)
                        .filter(summary -> summary.tfr() != null)
                        .findFirst()
                        .map(summary -> String.format(
                                Locale.ROOT,
                                " %s has a TFR of %.2f in %d.",
                                summary.code(),
                                summary.tfr(),
                                summary.lastCompleteYear()))
                        .orElse(" it can be read.");
    }

    private static boolean isPlausible(Reading reading) {
        long doubts = reading.report().findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.IMPLAUSIBLE
                        && finding.age().isEmpty())
                .count();
        List<Population> populations = reading.release().populations();
        long years = populations.stream()
                .mapToLong(population -> population.rates().years().size())
                .sum();
        return !reading.report().hasErrors()
                && doubts * 2 <= Math.min(years, Report.KEPT)
                && populations.stream().filter(Remedies::isFlat).count() * 2 <= populations.size();
    }

    /**
     * Returns whether the last year's rate at the oldest ages is over half the highest rate. Fertility has nearly ended
     * by then, so such values are something else, such as numbers of women, even if their sum is like a TFR.
     */
    private static boolean isFlat(Population population) {
        Surface rates = population.rates();
        int oldest = rates.ages().count() - 1;
        double highest = IntStream.rangeClosed(0, oldest)
                .mapToDouble(group -> rates.get(population.lastYear(), group))
                .max()
                .orElse(0);
        return rates.ages().start(oldest) >= 40 && rates.get(population.lastYear(), oldest) > highest / 2;
    }

    /** Returns the option's value with the remedy. A selection of rows is added to the one that the user gave. */
    private static String value(Refusal.Remedy remedy, ReadOptions options) {
        String given = options.values().get(remedy.option());
        return given != null && remedy.option().equals(SELECT) ? given + ";" + remedy.value() : remedy.value();
    }

    private static String typed(Refusal.Remedy remedy, ReadOptions options) {
        return typed(remedy.option(), value(remedy, options));
    }

    /** Returns an option with its value, as it is typed on the command line. */
    static String typed(String option, String value) {
        return "--" + option + " " + (value.matches("[\\w=]+") ? value : "\"" + Words.printable(value) + "\"");
    }
}
