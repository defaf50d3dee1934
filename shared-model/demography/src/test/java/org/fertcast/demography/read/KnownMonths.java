package org.fertcast.demography.read;

import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Total;

/** Invented births for each month of three years. It also fills templates of input files with them. */
final class KnownMonths {
    static final int FIRST_YEAR = 2020;
    static final int LAST_YEAR = 2022;

    private static final List<String> ROMAN =
            List.of("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII");
    private static final Pattern FIELD = Pattern.compile("@(\\w)");
    private static final Pattern MONTHS_ACROSS = Pattern.compile("«([^»]*)»");
    private static final Pattern YEARS_ACROSS = Pattern.compile("‹([^›]*)›");
    private static final Pattern BLOCK = Pattern.compile("(?sm)^\\[(years|months)]\n(.*?)^\\[/\\1]\n");

    private final List<String> names;

    private KnownMonths(List<String> names) {
        this.names = names;
    }

    static int births(int year, int month) {
        return YearMonth.of(year, month).lengthOfMonth() * (130 - 3 * (year - FIRST_YEAR) - Math.abs(month - 7));
    }

    static int boys(int year, int month) {
        return (int) (0.513 * births(year, month)) + (month + year) % 7 - 3;
    }

    /** Returns the births from January to a month. */
    static int sum(int year, int month) {
        return IntStream.rangeClosed(1, month).map(one -> births(year, one)).sum();
    }

    static String roman(int month) {
        return ROMAN.get(month - 1);
    }

    /** Returns whether the totals are all these months times a factor, with no wrong total of a year. */
    static boolean areIn(List<Total> totals, int factor) {
        List<Total> births = totals.stream()
                .filter(total -> total.kind() == Total.Kind.BIRTHS)
                .toList();
        return births.stream().filter(total -> total.month() > 0).count() == 12 * (LAST_YEAR - FIRST_YEAR + 1)
                && births.stream()
                        .allMatch(total -> total.year() >= FIRST_YEAR
                                && total.year() <= LAST_YEAR
                                && total.value()
                                        == factor
                                                * (total.month() > 0
                                                        ? births(total.year(), total.month())
                                                        : sum(total.year(), 12)));
    }

    /**
     * Fills in a template of an input file, replacing placeholders such as {@code @y} (the year), {@code @m} (the
     * month) and {@code @n} (the births). Text between « and » is repeated for each month, and between ‹ and › for each
     * year. Lines between [years] and [/years], or [months] and [/months], are repeated together. Any other line is
     * repeated for the years and months that its placeholders need. A first line "months: " lists the names for
     * {@code @N}.
     */
    static String fill(String template) {
        String[] parts = template.split("\n", 2);
        boolean named = parts[0].startsWith("months: ");
        List<String> names = named
                ? List.of(parts[0].substring("months: ".length()).split(", ", -1))
                : IntStream.rangeClosed(1, 12)
                        .mapToObj(month -> Month.of(month).getDisplayName(TextStyle.FULL, Locale.ENGLISH))
                        .toList();
        return new KnownMonths(names).lines((named ? parts[1] : template) + "\n", 0, 0);
    }

    /** Fills in whole lines. The year or the month is 0 unless a block around the lines has set it. */
    private String lines(String text, int year, int month) {
        Matcher block = BLOCK.matcher(text);
        if (block.find()) {
            return lines(text.substring(0, block.start()), year, month)
                    + (block.group(1).equals("years")
                            ? years(one -> lines(block.group(2), one, month))
                            : months(one -> lines(block.group(2), year, one)))
                    + lines(text.substring(block.end()), year, month);
        }
        List<String> filled = new ArrayList<>();
        for (String line : text.lines().toList()) {
            String outside = YEARS_ACROSS
                    .matcher(MONTHS_ACROSS.matcher(line).replaceAll(""))
                    .replaceAll("");
            if (year == 0 && outside.matches(".*@[yYE].*")) {
                filled.add(years(one -> lines(line, one, month)));
            } else if (month == 0 && outside.matches(".*@[mMNr].*")) {
                filled.add(months(one -> lines(line, year, one)));
            } else {
                filled.add(cells(line, year == 0 ? LAST_YEAR : year, month) + "\n");
            }
        }
        return String.join("", filled);
    }

    private String cells(String line, int year, int month) {
        String wide = YEARS_ACROSS
                .matcher(line)
                .replaceAll(part -> Matcher.quoteReplacement(years(one -> cells(part.group(1), one, month))));
        wide = MONTHS_ACROSS
                .matcher(wide)
                .replaceAll(part -> Matcher.quoteReplacement(months(one -> cells(part.group(1), year, one))));
        return FIELD.matcher(wide).replaceAll(field -> field(field.group(1), year, month));
    }

    /** Returns a placeholder's text. Counts are those of the whole year if the month is 0. */
    private String field(String name, int year, int month) {
        int births = month == 0 ? sum(year, 12) : births(year, month);
        int boys = IntStream.rangeClosed(1, 12)
                .filter(one -> month == 0 || one == month)
                .map(one -> boys(year, one))
                .sum();
        return switch (name) {
            case "y" -> Integer.toString(year);
            case "Y" -> Integer.toString(year % 100);
            case "E" -> Integer.toString(year - 2018);
            case "m" -> Integer.toString(month);
            case "M" -> (month < 10 ? "0" : "") + month;
            case "N" -> names.get(month - 1);
            case "r" -> roman(month);
            case "l" -> Integer.toString(YearMonth.of(year, month).lengthOfMonth());
            case "n" -> Integer.toString(births);
            case "K" -> String.format(Locale.US, "%,d", births);
            case "P" -> String.format(Locale.GERMANY, "%,d", births);
            case "S" -> String.format(Locale.US, "%,d", births).replace(',', ' ');
            case "b" -> Integer.toString(boys);
            case "g" -> Integer.toString(births - boys);
            case "u" -> Integer.toString(births / 3);
            case "v" -> Integer.toString(births - births / 3);
            case "d" -> Integer.toString(births + 900 - 70 * month);
            case "s" -> Integer.toString(births / 200);
            case "a" -> Integer.toString(births + births / 200);
            case "c" -> Integer.toString(sum(year, month));
            case "q" -> Integer.toString(sum(year, 3));
            case "t" -> Integer.toString(sum(year, 12));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static String years(IntFunction<String> text) {
        return IntStream.rangeClosed(FIRST_YEAR, LAST_YEAR).mapToObj(text).collect(Collectors.joining());
    }

    private static String months(IntFunction<String> text) {
        return IntStream.rangeClosed(1, 12).mapToObj(text).collect(Collectors.joining());
    }
}
