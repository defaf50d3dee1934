package org.fertcast.demography.read.labels;

import java.math.BigDecimal;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a table or a column that has one decimal mark throughout. */
public final class CellNumbers {
    /** The value that {@link #of} returns for a cell that is neither a number nor a mark for a missing value. */
    public static final double NOT_A_NUMBER = Double.POSITIVE_INFINITY;

    private static final char UNKNOWN = '?';
    private static final double LARGEST = 1e13;
    private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13};
    private static final Pattern MISSING = Pattern.compile(
            "(?i)|[-.…–—―−－‐_*/:·•x×#]{1,6}|: ?[a-z@]{1,4}|#n/a|<na>|[\\[(][a-z.:-]{1,3}[\\])]|[cfsu]|np");
    private static final Pattern FLAG = Pattern.compile(
            "(?: [bcdefimnprsuzEPR]{1,3}| ?\\([a-zA-Z]{1,3}\\)| ?\\[[a-z]]| ?\\[note \\d+]| ?[*¹²³†]+| \\d\\)| ?\\(\\d\\)| \\(Unreliable\\))$");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,20}(?:[.,]\\d{1,25}(?:e0)?)?");
    private static final Pattern FRACTIONAL =
            Pattern.compile("0?[.,]0*[1-9].*|\\d.*[.,](?!0+$)(?:\\d{1,2}|\\d{4,})(?: .*)?|\\d.*\\d[eE](?:0|-\\d+)");
    private static final Pattern SPACED = Pattern.compile("\\d{1,3}(?:[ '’]\\d{3})+(?:[.,]\\d+)?");
    private static final Pattern EITHER = Pattern.compile("\\d+|(?:\\d+[.,]?\\d*|[.,]\\d+)[eE][-+]?\\d{1,3}");
    private static final Pattern POINT = Pattern.compile("\\d+\\.\\d*|\\.\\d+|[1-9]\\d{0,2}(?:,\\d{3})+(?:\\.\\d+)?");
    private static final Pattern COMMA = Pattern.compile("\\d+,\\d*|,\\d+|[1-9]\\d{0,2}(?:\\.\\d{3})+(?:,\\d+)?");

    /** Passes the table's value cells to a test, and stops at the first cell that satisfies it. */
    public interface Search {
        boolean any(Predicate<String> test);
    }

    private final Search values;
    private final boolean counts;
    private char mark;
    private boolean searched;
    private boolean flagged;

    public CellNumbers(@Nullable Character given, Search values) {
        this(given, false, values);
    }

    /**
     * Creates a parser for numbers with the decimal mark {@code given}, which is inferred if it is null. If
     * {@code counts} is true the values count people, so 1.234 is a whole number unless other cells show decimals.
     */
    public CellNumbers(@Nullable Character given, boolean counts, Search values) {
        this.counts = counts;
        this.mark = given == null ? UNKNOWN : given;
        this.values = values;
    }

    public static boolean isNumber(String cell) {
        if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
            return false;
        }
        if (DIGITS.matcher(cell).matches()) {
            return true;
        }
        String text = unsigned(bare(cell));
        return EITHER.matcher(text).matches()
                || POINT.matcher(text).matches()
                || COMMA.matcher(text).matches();
    }

    /** Whether the cell is empty, or a sign or a word for a missing value. */
    public static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches()
                || (cell.length() < 20 && Character.isLetter(cell.charAt(0)) && Vocabulary.says(cell, Term.MISSING));
    }

    /**
     * Returns whether a number clearly has a fractional part. An ambiguous number such as 1,234 is taken to have none.
     */
    public static boolean isFractional(String cell) {
        return FRACTIONAL.matcher(cell).matches();
    }

    /**
     * Returns the number of decimals with which a cell prints its value, trailing zeros included. It is 0 if the cell
     * has an exponent, as a spreadsheet's numbers do, since their zeros say nothing about precision.
     */
    public static int decimals(String cell, double value) {
        String text = unsigned(bare(cell));
        if (!(value > 0) || text.contains("e") || text.contains("E")) {
            return 0;
        }
        // Digits are counted, and not the places after a mark, because the mark may separate thousands.
        int significant = text.replaceAll("\\D", "").replaceFirst("^0+", "").length();
        BigDecimal exact = BigDecimal.valueOf(value);
        return Math.max(0, significant - exact.precision() + exact.scale());
    }

    /** Whether some number had a flag, such as Eurostat's "b" for a break in the series. */
    public boolean sawFlags() {
        return flagged;
    }

    /** Parses a cell. Returns NaN if the value is missing, and {@link #NOT_A_NUMBER} if the cell cannot be parsed. */
    public double of(String cell) {
        double simple = simple(cell);
        if (!Double.isNaN(simple) || cell.equals(".") || cell.equals(":") || isMissing(cell)) {
            return simple;
        }
        String signed = bare(cell);
        String text = unsigned(signed);
        double size = unsignedValue(text);
        flagged |= size <= LARGEST && FLAG.matcher(cell).find();
        boolean negative = signed.length() > text.length() && signed.charAt(0) != '+';
        return size > LARGEST ? NOT_A_NUMBER : negative && size > 0 ? -size : size;
    }

    /**
     * Parses a TFR as {@link #of} does, but reads an undecided 1.636 or 1,636 with a decimal mark. With a thousands
     * mark it would be per 1,000 women, and so the same TFR.
     */
    public double ofTfr(String cell) {
        double number = of(cell);
        String text = number == NOT_A_NUMBER && mark == UNKNOWN ? bare(cell) : "";
        return text.matches("\\d[.,]\\d{3}") ? Double.parseDouble(text.replace(',', '.')) : number;
    }

    /** Why {@link #of} could not read the cell. */
    public String whyNot(String cell) {
        String text = unsigned(bare(cell));
        if (!isNumber(cell) || EITHER.matcher(text).matches() || text.length() > 13) {
            return Words.quoted(cell) + " is not a number" + (isNumber(cell) ? " that can be used." : ".");
        }
        return mark == UNKNOWN
                ? Words.quoted(cell) + " could have a decimal mark or a thousands mark. Set --decimal point or comma."
                : Words.quoted(cell) + " is not a number where the decimal mark is a "
                        + (mark == '.' ? "point" : "comma") + " (see --decimal).";
    }

    /**
     * Parses a cell that holds only digits and at most one decimal mark, without regular expressions. Returns NaN for
     * any other cell. The result is correctly rounded, because it is the quotient of two exact numbers: the digits read
     * as an integer, and a power of ten.
     */
    private double simple(String cell) {
        int length = cell.length();
        if (length == 0 || length > POWERS.length - 1) {
            return Double.NaN;
        }
        long digits = 0;
        int decimals = 0;
        for (int i = 0; i < length; i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == mark && c != UNKNOWN && decimals == 0 && i < length - 1) {
                decimals = length - 1 - i;
            } else {
                return Double.NaN;
            }
        }
        return digits / POWERS[decimals];
    }

    private double unsignedValue(String text) {
        if (EITHER.matcher(text).matches()) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        if (mark == UNKNOWN && !learn(text) && !searched && POINT.matcher(text).matches()) {
            searched = true;
            // A number such as 1,234 is ambiguous. If no other cell reveals the decimal mark, it is read as a whole
            // number, provided that the values are counts or that some cell is a whole number below 1000.
            if (!values.any(cell -> learn(unsigned(bare(cell))))
                    && (counts || values.any(cell -> cell.matches("[1-9]\\d{0,2}")))) {
                mark = text.contains(",") ? '.' : ',';
            }
        }
        if (mark == '.' && POINT.matcher(text).matches()) {
            return Double.parseDouble(text.replace(",", ""));
        }
        return mark == ',' && COMMA.matcher(text).matches()
                ? Double.parseDouble(text.replace(".", "").replace(',', '.'))
                : NOT_A_NUMBER;
    }

    /**
     * Infers the decimal mark from a number that can be read in only one way. Returns false if this number cannot tell.
     */
    private boolean learn(String text) {
        boolean point = POINT.matcher(text).matches();
        if (point == COMMA.matcher(text).matches()) {
            return false;
        }
        mark = point ? '.' : ',';
        return true;
    }

    /**
     * Returns the cell without a trailing flag or footnote mark, and without blanks or apostrophes between thousands.
     */
    private static String bare(String cell) {
        if (cell.length() > 50) {
            return "";
        }
        String text = FLAG.matcher(
                        cell.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u2009', ' '))
                .replaceFirst("");
        if (text.length() > 4 && text.startsWith("(") && text.endsWith(")")) {
            // Brackets mark a value as less reliable. A shorter text in brackets is the number of a footnote.
            text = text.substring(1, text.length() - 1);
        }
        return SPACED.matcher(text).matches() ? text.replaceAll("[ '’]", "") : text;
    }

    private static String unsigned(String text) {
        return !text.isEmpty() && "+-−".indexOf(text.charAt(0)) >= 0 ? text.substring(1) : text;
    }
}
