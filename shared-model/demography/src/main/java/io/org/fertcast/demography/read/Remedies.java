package org.fertcast.demography.read;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.labels.Words;

/** Tries the reading options that might resolve a refusal, so that the error suggests only options that work. */
final class Remedies {

    /**
     * The largest input, in bytes, for which reading options are tried out before they are suggested in an error
     * message. Each trial reads all the input again.
     */
    private static final long MOST_BYTES = 8 << 20;

    private Remedies() {}

    static BadInputException explain(
            Refusal refusal, FileReading failed, List<Source> sources, ReadOptions options, List<String> remembered) {
        StringBuilder message = new StringBuilder(String.valueOf(refusal.getMessage()));
        if (failed.budget.spent(Limit.BYTES) + failed.budget.spent(Limit.UNPACKED_BYTES) / 4 <= MOST_BYTES) {
            refusal.remedies().forEach(remedy -> message.append(outcome(remedy, sources, options, remembered)));
        }
        return new UnreadableTableException(message.toString(), refusal);
    }

    private static String outcome(
            Refusal.Remedy remedy, List<Source> sources, ReadOptions options, List<String> remembered) {
        Map<String, String> tried = new HashMap<>(options.values());
        String value = tried.merge(
                remedy.option(),
                remedy.value(),
                (given, added) -> remedy.option().equals("select") ? given + ";" + added : added);
        try {
            Reading reading = ReleaseReading.of(new FileReading(sources, new ReadOptions(tried), remembered));
            long doubts = reading.report().findings().stream()
                    .filter(finding -> finding.kind() == Finding.Kind.IMPLAUSIBLE
                            && finding.age().isEmpty())
                    .count();
            long years = reading.release().populations().stream()
                    .mapToLong(population -> population.rates().years().size())
                    .sum();
            if (reading.report().hasErrors() || doubts * 2 > Math.min(years, Report.KEPT)) {
                return "";
            }
            String option = " With --" + remedy.option() + " "
                    + (value.matches("[\\w=]+") ? value : "\"" + Words.printable(value) + "\"");
            return option
                    + reading.release().populations().stream()
                            .map(PopulationSummary::of)
                            .filter(summary -> summary.tfr() != null)
                            .findFirst()
                            .map(summary -> String.format(
                                    Locale.ROOT,
                                    ", %s has a TFR of %.2f in %d.",
                                    summary.code(),
                                    summary.tfr(),
                                    summary.lastCompleteYear()))
                            .orElse(" it can be read.");
        } catch (BadInputException stillRefused) {
            return "";
        }
    }
}
