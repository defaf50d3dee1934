package org.fertcast.demography.read.detect;

import java.util.Set;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.mapping.MappedTable;
import org.jspecify.annotations.Nullable;

/**
 * The result of detecting a sheet's layout.
 *
 * @param table the sheet with its proposed mapping (the statement of how to read it), which is only a best guess unless
 *     {@code found}
 * @param found whether the sheet has a table of fertility, births or women
 * @param refusal why the table must not be read until the user settles a doubt; null if it can be read
 * @param selected the column names that the user gave in the row filter {@code select} and that this table has
 */
public record Proposal(
        MappedTable table, boolean found, @Nullable Refusal refusal, Findings findings, Set<String> selected) {}
