package org.fertcast.demography.read;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Options;

/**
 * Chooses which sheets of a workbook to read. Unless the user asks for it, several sheets are read only if they cannot
 * be alternative versions of the same data.
 */
final class SheetChoice {

    private SheetChoice() {}

    /** Returns the sheet that the option {@code sheet} picks by name or number, or else all visible sheets. */
    static List<Sheet> named(List<Sheet> all, String wanted) {
        if (wanted.isEmpty()
                || wanted.equals(Options.ALL_SHEETS)
                || all.get(0).title().isEmpty()) {
            return all.stream().filter(sheet -> !sheet.hidden()).toList();
        }
        return List.of(all.stream()
                .filter(sheet -> wanted.equalsIgnoreCase(sheet.title()))
                .findFirst()
                .or(() -> IntStream.range(0, all.size())
                        .filter(i -> wanted.equals(Integer.toString(i + 1)))
                        .mapToObj(all::get)
                        .findFirst())
                .orElseThrow(() -> new BadInputException(
                        all.get(0).input().name() + " has no sheet " + Words.quoted(wanted) + ". Its sheets are "
                                + Words.allQuoted(all.stream().map(Sheet::title).toList()) + ".")));
    }

    /**
     * Returns the sheets to use or, if none could be read, the sheet whose error should be reported. Tables by age are
     * preferred to totals. If sheets overlap in content, the only sheet of rates is used, or else the user must choose.
     */
    static List<SheetOutcome> among(List<SheetOutcome> found, Findings findings) {
        boolean byAge = found.stream().anyMatch(SheetOutcome::hasAges);
        List<SheetOutcome> kind =
                found.stream().filter(outcome -> outcome.hasAges() == byAge).toList();
        List<SheetOutcome> read =
                kind.stream().filter(outcome -> !outcome.contents().isEmpty()).toList();
        if (read.isEmpty()) {
            return kind.stream()
                    .sorted(Comparator.comparing(outcome -> outcome.fault() == null))
                    .limit(1)
                    .toList();
        }
        List<SheetOutcome> rates = read.stream().filter(SheetOutcome::hasRates).toList();
        boolean compete = read.stream()
                        .flatMap(outcome -> outcome.contents().stream())
                        .distinct()
                        .count()
                < read.stream().mapToInt(outcome -> outcome.contents().size()).sum();
        if (compete && rates.size() != 1) {
            List<String> titles = (rates.isEmpty() ? read : rates)
                    .stream().map(outcome -> outcome.table().sheet().title()).toList();
            throw new BadInputException(
                    read.get(0).table().sheet().input().name() + ": the sheets " + Words.allQuoted(titles)
                            + " each hold a table. Choose one with --sheet, or read each as a population with --sheet all.");
        }
        List<SheetOutcome> chosen = compete ? rates : read;
        for (SheetOutcome other : found) {
            BadInputException fault = other.fault();
            if (!chosen.contains(other)) {
                findings.ignore(
                        other.table().name(),
                        fault == null ? "another sheet has the rates or counts by age" : "it cannot be read as it is");
                if (other.hasAges()) {
                    findings.add(Remark.inFile(
                            Remark.Kind.COVERAGE,
                            "",
                            fault == null
                                    ? other.table().name() + " was not read (see --sheet)."
                                    : "Not read: " + fault.getMessage()));
                }
            }
        }
        return chosen;
    }
}
