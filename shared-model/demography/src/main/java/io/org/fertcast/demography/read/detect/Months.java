package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/** Reads the labels of a column or a header row as months or dates, where a label's meaning depends on the others. */
final class Months {
    private static final Pattern FIRST_OF_MONTH = Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d{4})(?: .*)?");
    private static final Pattern DECIMAL = Pattern.compile("(\\d{4})[.,](\\d\\d?)(?:e0)?");
    private static final String INITIALS = "[je]fmamj[jl]asond";

    private Months() {}

    /**
     * Returns what each label means that stands for months. The result is empty unless the labels together are months:
     * they have names, or they are the numbers of all twelve, or {@code headed} says that they are months.
     */
    static Map<String, MonthLabel> among(Collection<String> labels, boolean headed) {
        Map<String, MonthLabel> months = new LinkedHashMap<>();
        labels.forEach(label -> {
            MonthLabel month = TimeLabel.monthOf(label);
            if (month != null) {
                months.put(label, month);
            }
        });
        if (count(months.values()) < MonthLabel.MONTHS) {
            Map<String, MonthLabel> joined = withinLabels(labels);
            if (count(joined.values()) == MonthLabel.MONTHS) {
                joined.forEach(months::putIfAbsent);
            }
        }
        long named = count(months.values().stream().filter(MonthLabel::inWords).toList());
        if (!headed && named > 1 && named * 2 <= MonthLabel.MONTHS && MonthLabel.areOfMixedLanguages(labels)) {
            return Map.of();
        }
        if (named >= 3 || (named == 2 && months.size() * 2 >= labels.size())) {
            // Beside months with names, a bare I or 1 is a quarter.
            months.replaceAll((label, month) -> !month.inWords() && month.isOneMonth() && month.first() <= 4
                    ? new MonthLabel(3 * month.first() - 2, 3 * month.first(), false)
                    : month);
            months.values().removeIf(month -> !month.inWords() && month.isOneMonth());
            MonthLabel.inTheirLanguage(labels)
                    .forEach((label, month) -> months.put(label, new MonthLabel(month, month, true)));
            return months;
        }
        if (isYearToDate(months.values())) {
            return months;
        }
        boolean all = count(months.values()) == MonthLabel.MONTHS
                && labels.stream()
                                .filter(label -> !months.containsKey(label))
                                .filter(label -> label.matches("\\d+"))
                                .count()
                        <= 3;
        return all || (headed && count(months.values()) > 0) ? months : Map.of();
    }

    /** Returns the month that one word of each label is, as in "Males M03". */
    private static Map<String, MonthLabel> withinLabels(Collection<String> labels) {
        Map<String, MonthLabel> months = new LinkedHashMap<>();
        for (String label : labels.size() > 1000 ? List.<String>of() : labels) {
            Arrays.stream(label.split("[ ;|]+", -1))
                    .map(MonthLabel::of)
                    .filter(month -> month != null && month.inWords())
                    .findFirst()
                    .ifPresent(month -> months.put(label, month));
        }
        return months;
    }

    /** Returns the months of twelve labels that are only their first letters, or else an empty map. */
    static Map<String, Integer> byInitials(List<String> labels) {
        List<String> brief = labels.stream()
                .filter(label -> label.matches("\\p{L}{1,3}\\.?"))
                .toList();
        StringBuilder initials = new StringBuilder();
        brief.forEach(label -> initials.append(Words.plain(label + " x").charAt(0)));
        Map<String, Integer> months = new HashMap<>();
        if (initials.toString().matches(INITIALS)) {
            brief.forEach(label -> months.put(label, months.size() + 1));
        }
        return months;
    }

    /** Returns whether the labels all start in January, as "January", "January-February" and so on do. */
    static boolean isYearToDate(Collection<MonthLabel> months) {
        return months.stream().allMatch(month -> month.first() == 1)
                && months.stream().anyMatch(month -> month.last() == 2);
    }

    /**
     * Returns a replacement, as 2020-10, for each date that means another month among these labels than alone. Such
     * are dates with the month first, months that a spreadsheet took for decimals, and sums from January on.
     */
    static Map<String, String> dates(Collection<String> labels) {
        Map<String, String> dates = new LinkedHashMap<>();
        List<Matcher> slashed = matching(labels, FIRST_OF_MONTH);
        if (slashed.stream().allMatch(date -> number(date, 1) <= MonthLabel.MONTHS)
                && slashed.stream().map(date -> date.group(1)).distinct().count() > 2
                && (slashed.stream().allMatch(date -> number(date, 2) == 1)
                        || slashed.stream().anyMatch(date -> number(date, 2) > MonthLabel.MONTHS))) {
            slashed.stream()
                    .filter(date -> number(date, 2) <= MonthLabel.MONTHS)
                    .forEach(date -> dates.put(
                            date.group(), date(number(date, 3), number(date, 1)) + "-" + twoDigits(number(date, 2))));
        }
        List<Matcher> decimals = matching(labels, DECIMAL);
        if (decimals.stream().anyMatch(date -> date.group(2).matches("0[1-9]"))
                && decimals.stream().allMatch(date -> date.group(2).matches("0[1-9]|1[0-2]?"))
                && decimals.size() * 2 > labels.size()) {
            decimals.stream()
                    .filter(date -> TimeLabel.of(date.group()) == null)
                    .forEach(date -> dates.put(
                            date.group(), date(number(date, 1), date.group(2).equals("1") ? 10 : number(date, 2))));
        }
        Map<String, TimeLabel> times = new LinkedHashMap<>();
        labels.forEach(label -> {
            TimeLabel time = TimeLabel.of(label);
            if (time != null && time.month() > 0) {
                times.put(label, time);
            }
        });
        MonthLabel.inTheirLanguage(times.keySet())
                .forEach((label, month) -> dates.put(
                        label, date(Objects.requireNonNull(times.get(label)).first(), month)));
        if (isYearToDate(times.keySet().stream()
                .map(TimeLabel::monthOf)
                .filter(Objects::nonNull)
                .toList())) {
            labels.forEach(label -> {
                TimeLabel time = TimeLabel.of(label);
                MonthLabel month = TimeLabel.monthOf(label);
                if (time != null && month != null) {
                    dates.put(label, date(time.first(), month.last()));
                }
            });
        }
        return dates;
    }

    /** Returns the label that says the same as this one with no context, or null if it already does. */
    static @Nullable String plainly(String label, MonthLabel month, boolean yearToDate) {
        if (yearToDate) {
            return Integer.toString(month.last());
        }
        return month.equals(TimeLabel.monthOf(label))
                ? null
                : month.isOneMonth() ? Integer.toString(month.first()) : month.first() + "-" + month.last();
    }

    /** Returns the number of different single months. */
    static long count(Collection<MonthLabel> months) {
        return months.stream()
                .filter(MonthLabel::isOneMonth)
                .map(MonthLabel::first)
                .distinct()
                .count();
    }

    private static List<Matcher> matching(Collection<String> labels, Pattern pattern) {
        List<Matcher> found = new ArrayList<>();
        labels.stream().map(pattern::matcher).filter(Matcher::matches).forEach(found::add);
        return found;
    }

    private static String date(int year, int month) {
        return year + "-" + twoDigits(month);
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
