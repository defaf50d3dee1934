package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Options;
import org.fertcast.demography.read.values.TableValues;

/**
 * The result of reading the sheets of one file, each by a saved mapping (a statement of how to read a table) or by
 * detection.
 *
 * @param outcomes the result for each sheet that was looked at, in the order of the sheets
 */
record BookReading(List<SheetOutcome> outcomes, SheetChoice choice) {

    /** Takes the sheets that saved mappings fit. The file's other sheets are not read. */
    static BookReading ofMapped(List<SheetOutcome> mapped) {
        return new BookReading(mapped, new SheetChoice(mapped, List.of()));
    }

    /**
     * Reads each sheet by detection, and chooses among those that hold a table unless the user picked them. Sheets
     * that prove to be places are read again, each as the population that it names.
     */
    static BookReading detected(
            List<Sheet> sheets, boolean picked, ReadOptions options, ReadAhead ahead, Budget budget) {
        List<SheetOutcome> outcomes =
                sheets.stream().map(sheet -> ahead.detected(sheet, budget)).toList();
        List<SheetOutcome> found = found(outcomes);
        if (found.size() <= 1 || picked) {
            return new BookReading(outcomes, new SheetChoice(found, List.of()));
        }
        SheetChoice choice = SheetChoice.among(found);
        if (!choice.offersPlaces()) {
            return new BookReading(outcomes, choice);
        }
        Map<String, String> all = new HashMap<>(options.values());
        all.put("sheet", Options.ALL_SHEETS);
        Options eachAsPlace = Options.of(all);
        List<SheetOutcome> named = new ArrayList<>(outcomes);
        List<SheetOutcome> places = new ArrayList<>();
        for (SheetOutcome offered : choice.offered()) {
            SheetOutcome place = SheetOutcome.detected(offered.table().sheet(), eachAsPlace, budget);
            named.set(outcomes.indexOf(offered), place);
            places.add(place);
        }
        warnOfPlaces(places);
        return new BookReading(named, new SheetChoice(places, List.of()));
    }

    List<SheetOutcome> found() {
        return found(outcomes);
    }

    /** Returns the preview of one sheet. */
    TableView view(SheetOutcome outcome) {
        String status;
        if (!outcome.isFound()) {
            status = TableView.NO_TABLE;
        } else if (outcome.isUnrelated()) {
            status = TableView.UNRELATED;
        } else if (choice.chosen().contains(outcome)) {
            status = TableView.CHOSEN;
        } else {
            status = choice.offered().contains(outcome) ? TableView.OFFERED : TableView.SPARE;
        }
        return TableView.of(outcome, status);
    }

    private static List<SheetOutcome> found(List<SheetOutcome> outcomes) {
        return outcomes.stream().filter(SheetOutcome::isFound).toList();
    }

    private static void warnOfPlaces(List<SheetOutcome> places) {
        List<Sheet> sheets = places.stream().map(place -> place.table().sheet()).toList();
        TableValues first = places.get(0).values();
        if (first != null) {
            first.findings()
                    .add(Remark.inFile(
                            Remark.Kind.ASSUMPTION,
                            sheets.get(0).input().name(),
                            "the sheets "
                                    + Words.allQuoted(
                                            sheets.stream().map(Sheet::title).toList())
                                    + " have one layout, and each was read as a population."
                                    + " If they are versions of the same data, choose one with --sheet."));
        }
    }
}
