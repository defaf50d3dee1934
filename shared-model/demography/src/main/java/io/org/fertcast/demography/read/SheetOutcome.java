package org.fertcast.demography.read;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.checks.DataOrigin;
import org.fertcast.demography.read.checks.TableChecks;
import org.fertcast.demography.read.detect.Detector;
import org.fertcast.demography.read.detect.Proposal;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Attribute;
import org.fertcast.demography.read.mapping.Completion;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Options;
import org.fertcast.demography.read.mapping.Role;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.TableReader;
import org.fertcast.demography.read.values.TableValues;
import org.jspecify.annotations.Nullable;

/**
 * The result of reading one sheet: its mapping (the statement of how to read it), and its values or the reason why it
 * has none.
 *
 * @param values the values read; null if no table was found, or if the table was refused
 * @param saved whether the mapping was given by the user or remembered from an earlier import, and not detected
 * @param selected the columns that the table has and that the user's row filter, the option {@code select}, names
 */
record SheetOutcome(
        MappedTable table,
        @Nullable TableValues values,
        @Nullable DataOrigin origin,
        @Nullable BadInputException fault,
        boolean saved,
        Set<String> selected) {

    static SheetOutcome detected(Sheet sheet, Options options, Budget budget) {
        Proposal proposal = Detector.propose(sheet, options);
        return proposal.found() && proposal.refusal() == null
                ? read(proposal.table(), proposal.findings(), budget, false, proposal.selected())
                : new SheetOutcome(proposal.table(), null, null, proposal.refusal(), false, proposal.selected());
    }

    /**
     * Detects a mapping (a statement of how to read the table) from the sheet's first rows only, and reads no values.
     */
    static SheetOutcome glanced(Sheet sheet, Options options) {
        Proposal proposal = Detector.glance(sheet, options);
        BadInputException fault = proposal.refusal() != null || !proposal.found()
                ? proposal.refusal()
                : new BadInputException(sheet.name() + ": it is not read, as the mapping is for another sheet.");
        return new SheetOutcome(proposal.table(), null, null, fault, false, proposal.selected());
    }

    static SheetOutcome mapped(MappedTable table, Options options, Findings findings, Budget budget) {
        options.editSettings(table.mapping(), table.sheet());
        Set<String> selected = options.editColumns(table.mapping(), table.header());
        try {
            Completion.complete(table);
        } catch (BadInputException incomplete) {
            return new SheetOutcome(table, null, null, incomplete, true, selected);
        } finally {
            table.describe();
        }
        return read(table, findings, budget, true, selected);
    }

    private static SheetOutcome read(
            MappedTable table, Findings findings, Budget budget, boolean saved, Set<String> selected) {
        try {
            TableValues values = TableReader.read(table, budget, findings);
            DataOrigin origin = DataOrigin.of(values);
            TableChecks.apply(values, origin);
            if (!origin.isHfdLike() && !values.populations().isEmpty()) {
                describe(values);
            }
            return new SheetOutcome(table, values, origin, null, saved, selected);
        } catch (Limit.Exceeded pastALimit) {
            throw pastALimit;
        } catch (BadInputException fault) {
            return new SheetOutcome(table, null, null, fault, saved, selected);
        }
    }

    boolean hasAges() {
        return table.mapping().hasAges();
    }

    boolean isFound() {
        return values != null || fault != null;
    }

    /** Returns whether the table was refused for being about something else, such as fathers or stillbirths. */
    boolean isUnrelated() {
        return fault instanceof Refusal refusal && refusal.kind() == Refusal.Kind.UNRELATED;
    }

    /**
     * Returns a key for each kind of data in the sheet, such as period rates, births or women. Two sheets that share a
     * key are taken for alternative versions of the same data.
     */
    Set<String> contents() {
        String year = table.mapping().year.isEmpty() ? "" : " " + table.titleYear();
        return values == null
                ? Set.of()
                : values.populations().stream()
                        .flatMap(population -> Stream.concat(
                                population.series().keySet().stream(),
                                population.totals().keySet().stream().map(PopulationValues.TotalKey::kind)))
                        .map(content -> content + year)
                        .collect(Collectors.toSet());
    }

    boolean hasRates() {
        return values != null
                && values.populations().stream()
                        .flatMap(population -> population.series().keySet().stream())
                        .anyMatch(slot -> slot.content() == Content.RATES);
    }

    /**
     * Adds a note for the user on the table's layout and contents, and a warning if its age definition or its
     * population's name was not stated and had to be assumed.
     */
    private static void describe(TableValues values) {
        MappedTable table = values.table();
        Mapping mapping = table.mapping();
        String contents = SheetSummary.contents(values);
        boolean yearsAcross = mapping.all(Role.VALUE).stream().anyMatch(column -> !column.year.isEmpty());
        String layout = !mapping.hasAges()
                ? "totals with no ages"
                : !mapping.has(Role.AGE)
                        ? "a table with ages across"
                        : yearsAcross ? "a table with years across" : "a long table";
        List<Integer> attributes = Attribute.qualifiers(table.header());
        List<String> unused = mapping.all(Role.IGNORE).stream()
                .filter(column -> !attributes.contains(column.index))
                .map(column -> Objects.toString(column.header, ""))
                .filter(header -> !header.isEmpty())
                .toList();
        values.findings()
                .note(
                        table.name(),
                        "Read as " + layout + " (" + contents + ")."
                                + (mapping.year.equals(Mapping.FROM_TITLE)
                                        ? " The year " + table.titleYear() + " is from the title or the name."
                                        : "")
                                + (unused.isEmpty() ? "" : " Columns not used: " + Words.allQuoted(unused) + "."));
        if (mapping.hasAges()
                && mapping.definition == null
                && !mapping.has(Role.DEFINITION)
                && !mapping.has(Role.COHORT)
                && !mapping.cohorts
                && !contents.equals("women")) {
            assume(
                    values,
                    "the age definition is not stated, and was taken as completed years. If it is the age reached during the year, set --age-definition reached.");
        }
        values.populations().stream()
                .filter(PopulationValues::namedByFile)
                .forEach(population -> assume(
                        values,
                        "no population is named, so it is called " + Words.quoted(population.code())
                                + ". Set --name to change that."));
    }

    private static void assume(TableValues values, String message) {
        values.findings()
                .add(Remark.inFile(Remark.Kind.ASSUMPTION, values.table().name(), message));
    }
}
