package org.fertcast.cli;

import org.fertcast.demography.conditions.Evidence;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says how much of the data after the origin a forecast may see. */
final class EvidenceOption {
    @Option(
            names = "--evidence",
            paramLabel = "MONTHS|all",
            description =
                    "For how long after the origin year the ensemble may see totals and other populations. Default: all for a current forecast, and otherwise 0.")
    private @Nullable String evidence;

    /**
     * Returns how many months of data after its origin a forecast may see, as the option says, or the given default if
     * the option is absent.
     */
    Evidence or(Evidence otherwise) {
        return evidence == null ? otherwise : Evidence.parse(evidence);
    }
}
