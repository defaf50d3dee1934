package org.fertcast.demography.read.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Words;

/**
 * Reads the numbers that have a blank inside. The blank of "7 7.9" may be a slip, or may set off a footnote's number on
 * either side. Such a cell is read only if just one of those readings fits the years before and after it.
 */
final class BrokenNumbers {

    private static final Pattern TWO_PARTS = Pattern.compile("([\\d.,]{1,12}) ([\\d.,]{1,12})");
    private static final Pattern FOOTNOTE = Pattern.compile("[1-9]\\d?");

    /** The greatest factor by which a reading may differ from the value of an adjacent year. */
    private static final double MOST_APART = 1.5;

    /** A table with more broken cells than this has a fault of another kind, so the further ones are errors. */
    private static final int MOST = 1000;

    private record Broken(TableValues.Cell cell, AgeLabel age, Slot slot, String text, List<Double> readings) {}

    private final TableValues values;
    private final List<Broken> waiting = new ArrayList<>();

    BrokenNumbers(TableValues values) {
        this.values = values;
    }

    /** Returns whether a cell is no number as it stands, but has digits on both sides of one blank. */
    static boolean isBroken(String text) {
        return text.indexOf(' ') > 0 && TWO_PARTS.matcher(text).matches() && !CellNumbers.isNumber(text);
    }

    /** Sets a broken cell aside until the whole table is read. Returns false if there are too many. */
    boolean defer(TableValues.Cell cell, AgeLabel age, Slot slot, String text, ToDoubleFunction<String> parser) {
        Matcher parts = TWO_PARTS.matcher(text);
        if (waiting.size() == MOST || !parts.matches()) {
            return false;
        }
        String left = parts.group(1);
        String right = parts.group(2);
        boolean markAfter = FOOTNOTE.matcher(right).matches() && Character.isDigit(left.charAt(left.length() - 1));
        List<Double> readings = Stream.of(
                        markAfter && CellNumbers.isFractional(left) ? "" : left + right,
                        markAfter ? left : "",
                        FOOTNOTE.matcher(left).matches() ? right : "")
                .mapToDouble(parser)
                .filter(Double::isFinite)
                .distinct()
                .boxed()
                .toList();
        waiting.add(new Broken(cell, age, slot, text, readings));
        return true;
    }

    /** Stores each cell that has one fitting reading, with a warning, and reports the others as errors. */
    void settle() {
        for (Broken broken : waiting) {
            double[] adjacent = adjacent(broken);
            double[] fitting = broken.readings().stream()
                    .mapToDouble(Double::doubleValue)
                    .filter(reading -> adjacent.length > 0
                            && Arrays.stream(adjacent)
                                    .allMatch(other -> reading < other * MOST_APART && other < reading * MOST_APART))
                    .toArray();
            String quoted = Words.quoted(broken.text());
            if (fitting.length == 1) {
                values.put(broken.cell(), broken.age(), broken.slot(), fitting[0], null);
                report(
                        broken,
                        Remark.Kind.ASSUMPTION,
                        quoted + " has a blank inside, and was read as " + Decimals.format(fitting[0])
                                + ", which fits the adjacent years.");
            } else {
                report(broken, Remark.Kind.NOT_A_NUMBER, quoted + " is not a number.");
            }
        }
    }

    private static double[] adjacent(Broken broken) {
        SlotValues series = broken.cell().population().series().get(broken.slot());
        return series == null
                ? new double[0]
                : IntStream.of(-1, 1)
                        .mapToDouble(step -> series.get(broken.cell().year() + step, broken.age()))
                        .filter(Double::isFinite)
                        .toArray();
    }

    private void report(Broken broken, Remark.Kind kind, String message) {
        values.findings().add(values.remark(broken.cell(), kind, message));
    }
}
