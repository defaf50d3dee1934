package org.fertcast.demography.read.labels;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A year, a period or a part of a year, as a file labels it. A label such as 2003-04 is kept as both a period and a
 * month, until the other labels of its table show which is meant.
 *
 * @param month the month from 1, or 0 for none, or {@link #QUARTER} and above for a run of months
 * @param rest the label's other words
 */
public record TimeLabel(int first, int last, int month, String rest) {

    /**
     * The value of {@code month} that stands for a year's first quarter. The next three values are the other quarters.
     */
    public static final int QUARTER = 13;

    /** A year of two digits below this is in the 2000s. */
    private static final int PIVOT = 40;

    private static final String YYYY = "(1[6-9]\\d\\d|2[0-2]\\d\\d)";
    private static final Pattern PLAIN = Pattern.compile(
            "(?i)(?:(?:x|y|yr|year)[ _]?)?((?:1[,. \\u00a0\\u202f]?[6-9]|2[,. \\u00a0\\u202f]?[0-2])\\d\\d)"
                    + "(?:[.,]0+|\\.|000000|JJ00)? ?(?:[*¹²³†]+|[pre]|\\(\\D{1,12}\\)|\\(\\d\\)|\\[.{1,12}]|\\d\\))?");
    private static final Pattern MONTH = Pattern.compile("(?i)(?<![\\d.,])" + YYYY
            + "(?:(?:[-/._]|\\. | (?=\\d\\d$)|)(0[1-9]|1[0-2])"
            + "(?:(?:[-/.]|\\. |(?<=(?:19|20)\\d{4}))[0-3]\\d(?:[ T]\\d\\d:00(?::00)?[-+.:\\dZ]*)?)?"
            + "|(?:[-_ ]?m{1,2} ?|[-/](?=\\d(?:[-/]\\d\\d?)?$))(1[0-2]|0?[1-9])(?:[-/]\\d\\d?$)?"
            + "|[年년] ?(1[0-2]|0?[1-9])[月월](?: ?\\d+[日일])?)(?![-~\\d]|e0)");

    /** Matches a month as a spreadsheet shows it, such as Jan-24. */
    private static final Pattern SHORT_YEAR = Pattern.compile("(\\p{L}{3,5})\\.?[-/'](\\d\\d)");

    private static final Pattern DAY_FIRST =
            Pattern.compile("(?<![\\d.,])(?:(\\d\\d?)[./-])?(\\d\\d?)[./-]" + YYYY + "(?!\\d)");
    private static final Pattern QUARTERS =
            Pattern.compile("(?i)(?<!\\d)" + YYYY + "[-. ]{0,2}(?:(?:q|k|kw0|t)([1-4])|([1-4])/4)(?!\\d)");
    private static final Pattern PERIOD = Pattern.compile(
            "(?<!\\d)" + YYYY + "(?:(?: ?[-–—/~_.] ?| \\p{L}{1,3} )" + YYYY + "|[-–/](\\d\\d))(?![-\\d])");
    private static final Pattern ANY = Pattern.compile("(?<!\\d|\\d[.,](?=\\d{4}\\d))" + YYYY
            + "(?:\\d\\)|(?!\\d))(?: ?[年년])?(?:[*¹²³†]+| ?\\(\\w\\)| ?\\[[^\\]]{1,12}]| \\d\\))?");
    private static final Pattern ERA = Pattern.compile("(令和|平成|昭和|民國|民国) ?(元|\\d{1,3}) ?年?");
    private static final Map<String, Integer> YEAR_BEFORE_ERA =
            Map.of("令和", 2018, "平成", 1988, "昭和", 1925, "民國", 1911, "民国", 1911);
    private static final Pattern EDGES = Pattern.compile("^(?:de |[-\\s.,/:_])+|(?: del?| г| r|[-\\s.,/:_])+$");
    private static final LabelCache<Optional<TimeLabel>> CACHE =
            new LabelCache<>(label -> Optional.ofNullable(parse(Words.withoutExponent(label))));

    /** Parses a label. Returns null if it names no time, or several different years that are not a period. */
    public static @Nullable TimeLabel of(String label) {
        return label.length() < 4 || label.length() > 250
                ? null
                : CACHE.get(label).orElse(null);
    }

    /** Whether the label is a year and nothing else but a flag or a footnote's mark. */
    public static boolean isPlainYear(String label) {
        return PLAIN.matcher(Words.withoutExponent(label)).matches();
    }

    /** Returns the month that a label gives, with or without a year, as {@link MonthLabel#month} does, or else 0. */
    public static int month(String label) {
        MonthLabel month = monthOf(label);
        return month == null ? 0 : month.month();
    }

    /** Returns the month or the run of months that a label gives, with or without a year, or null. */
    public static @Nullable MonthLabel monthOf(String label) {
        TimeLabel time = of(label);
        if (time == null) {
            return MonthLabel.of(label);
        }
        if (time.month() == 0 || time.month() >= QUARTER) {
            MonthLabel run = besideYear(time.rest());
            int last = 3 * (time.month() - QUARTER + 1);
            return run != null || time.month() == 0 ? run : new MonthLabel(last - 2, last, true);
        }
        return new MonthLabel(time.month(), time.month(), true);
    }

    /** Returns the months in the words beside a year. A bare number there is a footnote or a day. */
    private static @Nullable MonthLabel besideYear(String rest) {
        String words = EDGES.matcher(rest).replaceAll("");
        MonthLabel month = MonthLabel.of(words);
        return month != null && (month.inWords() || words.matches("[-–IVX ]+.{0,4}")) ? month : null;
    }

    /** Every year that a text names. */
    public static List<Integer> years(String text) {
        List<Integer> years = ANY.matcher(text)
                .results()
                .map(year -> Integer.valueOf(year.group(1)))
                .toList();
        return years.isEmpty()
                ? ERA.matcher(text).results().map(TimeLabel::ofEra).toList()
                : years;
    }

    /** Returns the year to which the value is assigned. For a period this is the middle year, as 2048 for 2045-2050. */
    public int year() {
        return (first + last + 1) / 2;
    }

    /** Returns whether the label spans several years. A label such as 2003/04 counts as a single year. */
    public boolean isPeriod() {
        return last > first + 1;
    }

    private static @Nullable TimeLabel parse(String label) {
        Matcher plain = PLAIN.matcher(label);
        if (plain.matches()) {
            int year = Integer.parseInt(plain.group(1).replaceAll("\\D", ""));
            return new TimeLabel(year, year, 0, "");
        }
        Matcher shortYear = SHORT_YEAR.matcher(label);
        if (shortYear.matches() && month(shortYear.group(1)) > 0) {
            int year = number(shortYear, 2) + (number(shortYear, 2) < PIVOT ? 2000 : 1900);
            return new TimeLabel(year, year, month(shortYear.group(1)), "");
        }
        Matcher month = MONTH.matcher(label);
        return month.find() ? ofMonth(month) : isJustNumber(label) ? null : inText(label);
    }

    /** Returns whether the label is a number. The letters in "2020 feb" could be flags after one, but are a month. */
    private static boolean isJustNumber(String label) {
        return CellNumbers.isNumber(label) && !(label.matches("\\d{4} \\p{L}{3}") && month(label.substring(5)) > 0);
    }

    private static TimeLabel ofMonth(Matcher month) {
        int year = number(month, 1);
        int number = number(month, month.group(2) != null ? 2 : month.group(3) != null ? 3 : 4);
        boolean alsoPeriod = month.group().matches("\\d{4}[-/]\\d\\d") && number == (year + 1) % 100;
        return new TimeLabel(
                year,
                alsoPeriod ? year + 1 : year,
                number,
                month.replaceFirst(" ").strip());
    }

    private static @Nullable TimeLabel inText(String label) {
        Matcher period = PERIOD.matcher(label);
        if (period.find()) {
            int first = number(period, 1);
            int last =
                    period.group(2) == null ? first + Math.floorMod(number(period, 3) - first, 100) : number(period, 2);
            return last < first || last > first + 10
                    ? null
                    : new TimeLabel(first, last, 0, period.replaceFirst(" ").strip());
        }
        List<Integer> years = years(label).stream().distinct().toList();
        if (years.size() != 1) {
            return null;
        }
        int year = years.get(0);
        Matcher quarter = QUARTERS.matcher(label);
        if (quarter.find()) {
            int number = number(quarter, quarter.group(2) == null ? 3 : 2);
            return new TimeLabel(
                    year, year, QUARTER + number - 1, quarter.replaceFirst(" ").strip());
        }
        Matcher date = DAY_FIRST.matcher(label);
        if (date.find() && (date.group(1) != null || number(date, 2) <= 12)) {
            int month = number(date, number(date, 2) > 12 ? 1 : 2);
            return new TimeLabel(
                    year, year, Math.min(month, 12), date.replaceFirst(" ").strip());
        }
        String rest =
                ERA.matcher(ANY.matcher(label).replaceAll(" ")).replaceAll(" ").strip();
        MonthLabel month = besideYear(rest);
        return new TimeLabel(year, year, month == null ? 0 : month.month(), rest);
    }

    private static int ofEra(MatchResult era) {
        return YEAR_BEFORE_ERA.getOrDefault(era.group(1), 0) + (era.group(2).equals("元") ? 1 : number(era, 2));
    }

    private static int number(MatchResult match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
