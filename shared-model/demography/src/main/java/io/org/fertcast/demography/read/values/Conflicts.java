package org.fertcast.demography.read.values;

import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;

/**
 * Collects the cells that a table gives twice with different values. A few are corrections, of which the user may keep
 * one. Many show a breakdown that was not understood, and keeping one would then give only a part of the table.
 */
final class Conflicts {

    private static final int FEWEST_OF_MANY = 5;

    private final Findings each = new Findings();
    private long cells;
    private long conflicts;

    void countCell() {
        cells++;
    }

    void add(Remark conflict) {
        conflicts++;
        each.add(conflict);
    }

    /** Reports each conflict, or only the first with other advice if a third of the table's cells repeat others. */
    void report(Findings findings) {
        if (conflicts < FEWEST_OF_MANY || conflicts * 3 < cells) {
            findings.addAll(each);
            return;
        }
        findings.add(each.remarks()
                .get(0)
                .saying("a duplicate with another value, as " + conflicts + " of the table's " + cells
                        + " values are. Something that tells them apart was not understood, such as a place or a"
                        + " breakdown. Name its column with --population-column or --select, or in a mapping."
                        + " Use --duplicates last only if the later rows revise the earlier ones."));
    }
}
