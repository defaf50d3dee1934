package org.fertcast.demography.read.values;

import java.util.LinkedHashSet;
import java.util.Set;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Words;

/**
 * Counts the rows and values that are passed over for want of a usable age or year, and warns if they are most of the
 * table. A few are usual, as subtotals and headings are. Most of a table shows that it was misunderstood.
 */
final class UnreadShare {

    private static final int FEWEST = 10;

    private final Set<String> labels = new LinkedHashSet<>();
    private long read;
    private long unread;

    void countRead() {
        read++;
    }

    /** Counts a value that is passed over, with the label that was no usable age or year. */
    void countUnread(String label) {
        unread++;
        if (labels.size() < 3) {
            labels.add(label);
        }
    }

    void check(String table, Findings findings) {
        if (read > 0 && unread > Math.max(FEWEST, read)) {
            findings.add(Remark.inFile(
                    Remark.Kind.COVERAGE,
                    table,
                    "most of the table was left out: " + unread + " of " + (read + unread)
                            + " values have labels such as " + Words.allQuoted(labels)
                            + ", which are neither years nor the ages " + AgeLabel.READ + "."));
        }
    }
}
