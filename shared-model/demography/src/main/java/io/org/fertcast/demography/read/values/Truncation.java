package org.fertcast.demography.read.values;

import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.AgeLabel;
import org.jspecify.annotations.Nullable;

/** Tells from the last rows of a table whether its file was cut short. */
final class Truncation {
    private static final int HFD_FIRST_AGE = 12;
    private static final int HFD_LAST_AGE = 55;

    /**
     * The age up to which a complete year is expected to have rows. Tables other than HFD's may leave out higher ages
     * that had no births.
     */
    private static final int ALWAYS_GIVEN = 44;

    private final String file;
    private final boolean dated;
    private @Nullable Line last;
    private String code = "";
    private int year;
    private int firstAge;
    private int lastAge;
    private int rows;
    private boolean startsOpen;
    private int lastAgeBefore;
    private int rowsBefore;
    private boolean followsSamePopulation;
    private int fewestDecimals = Integer.MAX_VALUE;
    private long rowsSeen;

    Truncation(String file, boolean dated) {
        this.file = file;
        this.dated = dated;
    }

    /**
     * Remembers a data row as the latest, for the later check of whether the file was cut short. Its year and age are
     * not tracked, which suits a wide table, where one row holds all ages or years.
     */
    void saw(Line line) {
        if (last != null) {
            fewestDecimals = Math.min(fewestDecimals, decimals(last));
        }
        last = line;
        rowsSeen++;
    }

    /**
     * Remembers a data row that holds one age of one year, so that the last year's rows can later be compared with
     * those of the year before, to tell whether the file was cut short.
     */
    void saw(Line line, String rowCode, int rowYear, AgeLabel age) {
        saw(line);
        if (rowYear != year || !rowCode.equals(code)) {
            followsSamePopulation = rowCode.equals(code);
            lastAgeBefore = lastAge;
            rowsBefore = rows;
            code = rowCode;
            year = rowYear;
            firstAge = age.first();
            startsOpen = age.open();
            lastAge = 0;
            rows = 0;
        }
        lastAge = Math.max(lastAge, age.last());
        rows++;
    }

    void check(boolean endsInMidLine) {
        if (last == null) {
            return;
        }
        String where = file + ", line " + last.number() + ": the file is truncated: ";
        if (stopsInMidYear()) {
            throw new BadInputException(
                    where + "it ends in the middle of " + (code + " " + year).strip() + ", at age " + lastAge + ".");
        }
        if (endsInMidLine && rowsSeen > 10 && decimals(last) < fewestDecimals) {
            throw new BadInputException(where + "it ends in the middle of a number.");
        }
    }

    private boolean stopsInMidYear() {
        if (rows == 0) {
            return false;
        }
        if (firstAge == HFD_FIRST_AGE && lastAge < HFD_LAST_AGE) {
            boolean othersEndLater = lastAgeBefore == HFD_LAST_AGE && rowsBefore > rows;
            if (othersEndLater || (rowsBefore == 0 && (startsOpen || dated) && lastAge < 49)) {
                return true;
            }
        }
        // The last year looks cut short if it has fewer rows and ends at a lower age than the year before, which must
        // have five rows or more. A table not sorted by year and age has runs of one or two rows, which prove nothing.
        return rowsBefore >= 5
                && rows < rowsBefore
                && lastAge < lastAgeBefore
                && (lastAge < ALWAYS_GIVEN || (dated && followsSamePopulation));
    }

    private static int decimals(Line line) {
        String text = line.cell(line.cells().size() - 1);
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        return text.length() == 1 && mark == 0 ? Integer.MAX_VALUE : mark < 0 ? 0 : text.length() - mark - 1;
    }
}
