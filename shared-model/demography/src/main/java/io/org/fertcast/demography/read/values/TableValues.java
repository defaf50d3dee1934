package org.fertcast.demography.read.values;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.mapping.MappedTable;
import org.jspecify.annotations.Nullable;

/** The values read from one table, with the printed totals, notes and other facts that the later checks need. */
public final class TableValues {

    /** Identifies a total over ages that the table itself prints, or the table's value for an unknown age. */
    public record OwnTotal(String code, int year, Content content, boolean unknownAge) {}

    /** The line of the file, and the population, year and age, to which a value belongs. */
    record Cell(
            int line,
            PopulationValues population,
            int year,
            @Nullable AgeLabel age) {}

    private record Part(String code, Object slot, String labels) {}

    private static final int MOST_AGE_LABELS = 200;

    private final MappedTable table;
    private final @Nullable LocalDate date;
    private final Budget budget;
    private final Findings findings;
    private final PopulationCodes codes;
    private final Map<OwnTotal, Double> ownTotals = new LinkedHashMap<>();
    private final Map<Part, SlotValues> parts = new HashMap<>();
    private final Map<Part, Double> totalParts = new HashMap<>();
    private final List<Runnable> additions = new ArrayList<>();
    private final Set<AgeLabel> ages = new HashSet<>();
    private final StringBuilder unitWords = new StringBuilder();
    private final Conflicts conflicts = new Conflicts();
    private @Nullable LocalDate updated;
    private String footer = "";
    private double highestRate;
    private @Nullable Remark highestRateAt;
    private int firstYear = Integer.MAX_VALUE;
    private int lastYear;

    TableValues(MappedTable table, Budget budget, Findings findings) {
        this.table = table;
        this.budget = budget;
        this.findings = findings;
        date = table.title().date();
        codes = new PopulationCodes(table.name(), table.isEurostat());
    }

    public MappedTable table() {
        return table;
    }

    public Findings findings() {
        return findings;
    }

    /** Returns the table's populations that have at least one value. */
    public List<PopulationValues> populations() {
        return codes.all().stream().filter(population -> !population.isEmpty()).toList();
    }

    public Map<OwnTotal, Double> ownTotals() {
        return ownTotals;
    }

    /** Returns the text that may state the unit of the rates: their headers and labels, and the table's footnotes. */
    public String words() {
        return unitWords.toString();
    }

    public String footer() {
        return footer;
    }

    public double highestRate() {
        return highestRate;
    }

    public @Nullable Remark highestRateAt() {
        return highestRateAt;
    }

    /**
     * Returns the calendar years of the table's rates, births and TFRs, or null if it has none. Women are not counted,
     * since their years may lie in the future.
     */
    public @Nullable Range observedYears() {
        return lastYear == 0 ? null : new Range(firstYear, lastYear);
    }

    public boolean hasHfdAges() {
        return Stream.of(12, 55).allMatch(end -> ages.stream().anyMatch(age -> age.first() == end));
    }

    PopulationCodes codes() {
        return codes;
    }

    /** Returns the date of the last update that the table's format states, other than HFD's; null if there is none. */
    public @Nullable LocalDate updated() {
        return updated;
    }

    void setUpdated(@Nullable LocalDate stated) {
        updated = stated;
    }

    void addWords(String words) {
        unitWords.append(words).append(' ');
    }

    void addFooter(String notes) {
        footer = notes;
        addWords(notes);
    }

    void observed(int first, int last) {
        firstYear = Math.min(firstYear, first);
        lastYear = Math.max(lastYear, last);
    }

    /**
     * Stores one value by age. If several values are to be added up, such as births of boys and of girls, {@code part}
     * identifies which of them this is; otherwise it is null.
     */
    void put(Cell cell, AgeLabel age, Slot slot, double value, @Nullable String part) {
        if (ages.add(age) && ages.size() > MOST_AGE_LABELS) {
            throw new BadInputException(table.name() + ", line " + cell.line() + ": there are more than "
                    + MOST_AGE_LABELS + " different ages and age groups.");
        }
        if (slot.content() == Content.RATES && value > highestRate) {
            highestRate = value;
            highestRateAt = remark(cell, Remark.Kind.IMPOSSIBLE, "");
        }
        SlotValues whole = cell.population().series().computeIfAbsent(slot, added -> newSeries());
        SlotValues series = part == null
                ? whole
                : parts.computeIfAbsent(new Part(cell.population().code(), slot, part), added -> {
                    SlotValues own = newSeries();
                    additions.add(() -> own.forEach(whole::add));
                    return own;
                });
        series.put(cell.year(), age, settled(cell, series.get(cell.year(), age), value));
    }

    void put(Cell cell, Total total, @Nullable String part) {
        PopulationValues.TotalKey key = new PopulationValues.TotalKey(total.year(), total.month(), total.kind());
        Part own = new Part(cell.population().code(), key, Objects.toString(part, ""));
        // A total counts as twenty values by age against the limit on the input's size, since it takes about as much
        // memory.
        budget.spend(Limit.CELLS, 20, table.name());
        double before = totalParts.getOrDefault(own, Double.NaN);
        double kept = settled(cell, before, total.value());
        totalParts.put(own, kept);
        Total sum = cell.population().totals().get(key);
        double others = sum == null || part == null ? 0 : sum.value() - (Double.isNaN(before) ? 0 : before);
        int decimals = (sum == null || kept == total.value() ? total : sum).decimals();
        cell.population()
                .totals()
                .put(
                        key,
                        new Total(
                                total.year(),
                                total.month(),
                                total.kind(),
                                Math.max(0, others) + kept,
                                total.area(),
                                decimals,
                                false));
    }

    /**
     * Adds up the values that are to be read as one sum, such as births of boys and girls. Call it after the last row.
     */
    void finish() {
        conflicts.report(findings);
        additions.forEach(Runnable::run);
        additions.clear();
        parts.clear();
        totalParts.clear();
    }

    Remark remark(Cell cell, Remark.Kind kind, String message) {
        return new Remark(
                kind,
                table.name(),
                cell.line(),
                cell.population().code(),
                cell.year(),
                Objects.toString(cell.age(), ""),
                message);
    }

    private double settled(Cell cell, double before, double value) {
        conflicts.countCell();
        return Double.isNaN(before)
                ? value
                : DuplicateRule.settle(
                        table.mapping().duplicates,
                        before,
                        value,
                        "",
                        (kind, message) -> report(remark(cell, kind, message)));
    }

    private void report(Remark duplicate) {
        if (duplicate.kind() == Remark.Kind.CONFLICT) {
            conflicts.add(duplicate);
        } else {
            findings.add(duplicate);
        }
    }

    private SlotValues newSeries() {
        return new SlotValues(
                table.name(),
                date,
                table.mapping().missingIsZero,
                table.hasHfdColumns() || table.hfdName() != null,
                budget);
    }
}
