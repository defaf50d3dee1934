package org.fertcast.demography.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Book;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.InputFile;
import org.fertcast.demography.read.cells.InputFiles;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.checks.DataOrigin;
import org.fertcast.demography.read.detect.Detector;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.HfdName;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.MappingJson;
import org.fertcast.demography.read.mapping.Options;
import org.fertcast.demography.read.mapping.Role;
import org.fertcast.demography.read.mapping.Title;
import org.fertcast.demography.read.values.ReleaseValues;
import org.fertcast.demography.read.values.TableValues;

/**
 * Opens each file, finds out how to read its tables (by detection, or from the user's saved instructions), and gathers
 * the values of the tables that can be read.
 */
final class FileReading {

    private static final String HFD_UNUSED = "a summary or another of HFD's tables that is not used";

    final Options options;
    final Budget budget = new Budget();
    final Findings findings = new Findings();
    final ReleaseValues values = new ReleaseValues(budget, findings);
    final List<DataOrigin> origins = new ArrayList<>();

    /**
     * The mappings (statements of how to read a table) that were used, whether given by the user or remembered from
     * earlier imports. Each is JSON, with its columns matched to the header of the sheet that it read.
     */
    final List<String> mappings = new ArrayList<>();

    /** The errors of unreadable tables that were left out, because the other files may suffice without them. */
    final List<Refusal> refusals = new ArrayList<>();

    private final List<Source> sources;
    private final ReadOptions given;
    private final SavedMappings saved;
    private final ReadAhead ahead;
    private final Set<String> selected = new HashSet<>();
    private final List<SheetOutcome> hfdTotals = new ArrayList<>();

    private final NamedSheets named;

    FileReading(List<Source> sources, ReadOptions options, List<String> remembered) {
        this.sources = sources;
        given = options;
        this.options = Options.of(options.values());
        ahead = new ReadAhead(this.options);
        named = new NamedSheets(this.options.sheet());
        saved = new SavedMappings(options.values().getOrDefault(ReadOptions.MAPPING, ""), remembered);
    }

    void read() {
        eachBook(this::read, saved.isEmpty() ? ahead::read : files -> {});
        named.requireFound();
        saved.requireUsed(findings);
        // HFD's tables of TFRs are ignored beside rates by age, since they only repeat those rates' sums.
        boolean byAge = origins.stream().anyMatch(DataOrigin::byAge);
        for (SheetOutcome outcome : hfdTotals) {
            if (byAge) {
                findings.ignore(outcome.table().name(), HFD_UNUSED);
            } else {
                add(outcome);
            }
        }
        for (String column : options.select().keySet()) {
            if (!origins.isEmpty() && !selected.contains(column)) {
                throw new BadInputException(
                        "No table has the column " + Words.quoted(column) + " that --select names.");
            }
        }
        values.pair();
    }

    /** Returns a preview of every sheet, whether or not it can be read. */
    List<TableView> inspect() {
        List<TableView> views = new ArrayList<>();
        eachBook(
                (input, book) -> views.addAll(book.sheets().isEmpty() ? List.of() : views(named.in(book))),
                files -> {});
        named.requireFound();
        return views;
    }

    private List<TableView> views(List<Sheet> sheets) {
        BookReading reading = read(sheets);
        return sheets.stream()
                .map(sheet -> reading.outcomes().stream()
                        .filter(outcome -> outcome.table().sheet().equals(sheet))
                        .findFirst()
                        .orElseGet(() -> SheetOutcome.glanced(sheet, options)))
                .map(reading::view)
                .toList();
    }

    private void eachBook(BiConsumer<InputFile, Book> visitor, Consumer<List<InputFile>> preview) {
        new InputFiles(budget, findings, input -> {
                    try (Book book = Book.open(input, options.encoding(), budget)) {
                        budget.spend(Limit.ENTRIES, Math.max(0, book.sheets().size() - 1), input.name());
                        visitor.accept(input, book);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .read(
                        sources.stream()
                                .map(source -> new InputFiles.Named(source.name(), source.path()))
                                .toList(),
                        preview);
    }

    private void read(InputFile input, Book book) {
        if (book.sheets().isEmpty()) {
            notFound(input.name(), input, book.whyNone(), 1, ": " + book.whyNone());
            return;
        }
        List<Sheet> sheets = named.in(book);
        if (sources.size() == 1 && sources.get(0).name().equals(input.name())) {
            named.requireFound();
        }
        BookReading reading = read(sheets);
        if (!reading.choice().offered().isEmpty()) {
            if (!named.anyFound()) {
                // A misspelt name is then the likelier cause.
                named.requireFound();
            }
            throw reading.choice().question();
        }
        reading.outcomes().stream().filter(outcome -> !outcome.isFound()).forEach(outcome -> notFound(outcome.table()));
        reading.choice().reportOthers(reading.found(), findings);
        reading.choice().chosen().forEach(this::take);
    }

    private BookReading read(List<Sheet> sheets) {
        List<SheetOutcome> mapped = bySavedMappings(sheets);
        return mapped.isEmpty()
                ? BookReading.detected(sheets, named.picks(sheets), given, ahead, budget)
                : BookReading.ofMapped(mapped);
    }

    /**
     * Reads the sheets that a saved mapping (a statement of how to read a table) fits. A mapping that the user gives
     * takes priority over remembered ones.
     */
    private List<SheetOutcome> bySavedMappings(List<Sheet> sheets) {
        List<SheetOutcome> given = bySavedMappings(sheets, false);
        return given.isEmpty() ? bySavedMappings(sheets, true) : given;
    }

    private List<SheetOutcome> bySavedMappings(List<Sheet> sheets, boolean ofMemory) {
        List<SheetOutcome> outcomes = new ArrayList<>();
        for (Sheet sheet : sheets) {
            Findings own = new Findings();
            MappedTable table = saved.find(sheet, ofMemory, own);
            if (table != null) {
                outcomes.add(SheetOutcome.mapped(table, options, own, budget));
            }
        }
        return outcomes;
    }

    private void notFound(MappedTable table) {
        List<Line> head = table.sheet().head(table.mapping().dialect);
        String reason = head.stream().limit(5).anyMatch(Title::isDateLine) ? HFD_UNUSED : Detector.NOT_FOUND;
        if (table.sheet().isText()) {
            notFound(table.name(), table.sheet().input(), reason, head.size() > 5 ? 1 : Math.max(1, head.size()), "");
        } else {
            findings.ignore(table.name(), reason);
        }
    }

    /**
     * Ignores a file that holds no table, unless it has the name of one of HFD's tables. Such a file is refused.
     *
     * @param reason why the file is ignored
     * @param detail what the refusal adds to its sentence; may be empty
     */
    private void notFound(String name, InputFile input, String reason, int line, String detail) {
        if (HfdName.of(input.stem()) != null) {
            throw new BadInputException(
                    name + ", line " + line + ": HFD's table is missing or truncated" + detail + ".");
        }
        findings.ignore(name, reason);
    }

    private void take(SheetOutcome outcome) {
        selected.addAll(outcome.selected());
        MappedTable table = outcome.table();
        BadInputException fault = outcome.fault();
        DataOrigin origin = outcome.origin();
        if (table.mapping().has(Role.COHORT) && table.mapping().columns.stream().anyMatch(column -> column.order > 0)) {
            findings.ignore(table.name(), "birth orders are read by year and age (RR) only");
        } else if (fault != null) {
            refuse(outcome, fault);
        } else if (origin != null && origin.dated() && !origin.byAge()) {
            hfdTotals.add(outcome);
        } else {
            add(outcome);
        }
    }

    /**
     * Throws an unreadable table's error, or leaves the table out with a warning. It throws if the user named the file,
     * if the table is one of HFD's, or if saved reading instructions fit it. It also throws if the table has ages,
     * unless the error is a {@link Refusal} (the table was recognised, but must not be read as it is).
     */
    private void refuse(SheetOutcome outcome, BadInputException fault) {
        MappedTable table = outcome.table();
        boolean pointedAt = outcome.saved()
                || table.hfdName() != null
                || sources.stream()
                        .anyMatch(source ->
                                source.name().equals(table.sheet().input().name()));
        if (pointedAt && !outcome.saved() && saved.hasUnused()) {
            throw new BadInputException(
                    "The mapping fits no table in " + table.name()
                            + ": its sheet, its header rows or its headers were not found. Without it, "
                            + fault.getMessage(),
                    fault);
        }
        if (pointedAt || (outcome.hasAges() && !(fault instanceof Refusal))) {
            throw fault;
        }
        refusals.add(
                fault instanceof Refusal refusal
                        ? refusal
                        : new Refusal("Not read", String.valueOf(fault.getMessage())));
        findings.ignore(table.name(), "it cannot be read as it is");
    }

    private void add(SheetOutcome outcome) {
        TableValues read = Objects.requireNonNull(outcome.values());
        MappedTable table = outcome.table();
        findings.addAll(read.findings());
        if (read.populations().isEmpty()) {
            findings.ignore(
                    table.name(),
                    "no row holds a value"
                            + (options.select().isEmpty() && options.lastYear() == null && !outcome.saved()
                                    ? ""
                                    : " that the options or the mapping keep"));
            return;
        }
        origins.add(Objects.requireNonNull(outcome.origin()));
        values.add(read.populations(), table.name(), table.mapping().duplicates);
        if (outcome.saved()) {
            mappings.add(MappingJson.write(table.mapping()));
        }
    }
}
