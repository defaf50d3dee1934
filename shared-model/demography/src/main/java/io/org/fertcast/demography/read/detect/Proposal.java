package org.fertcast.demography.read.detect;

import java.util.Set;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.mapping.MappedTable;
import org.jspecify.annotations.Nullable;

/**
 * What detection made of a sheet.
 *
 * @param table a best effort unless {@code found}
 * @param found whether the sheet has a table of fertility, births or women
 * @param refusal why it must not be read without the user's word
 * @param selected the columns that the option {@code select} names and the table has
 */
public record Proposal(
        MappedTable table, boolean found, @Nullable Refusal refusal, Findings findings, Set<String> selected) {}
