package org.fertcast.demography.read;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Decimals;

/**
 * An invented table of one year's births and women by age group, with a TFR of 1.64. It also fills templates of input
 * files with the table's numbers, in various units and number formats.
 */
final class KnownTable {

    static final double TFR = 1.64;
    static final int GROUPS = 7;

    private static final double[] RATES = {10.2, 48.3, 97.5, 104.4, 53.6, 13.0, 1.0};
    private static final Pattern FIELD = Pattern.compile("@(\\w)");
    private static final Pattern SUM = Pattern.compile("§(\\w)");
    private static final Pattern ACROSS = Pattern.compile("«([^»]*)»");

    private KnownTable() {}

    /** Returns an age group's rate in births per 1,000 women. */
    static double rate(int group) {
        return RATES[group];
    }

    static int women(int group) {
        return group % 2 == 0 ? 20_000 : 30_000;
    }

    static int births(int group) {
        return (int) Math.round(rate(group) * women(group) / 1000);
    }

    static int boys(int group) {
        return (int) Math.round(0.513 * births(group));
    }

    /** Returns the births of an order from 1 to 4. The later orders have older mothers. */
    static int ofOrder(int group, int order) {
        return order == 1
                ? births(group)
                        - IntStream.of(2, 3, 4)
                                .map(later -> ofOrder(group, later))
                                .sum()
                : (int) (births(group) * 0.8 / order * Math.pow((group + 1.0) / (GROUPS + 2), order / 2.0));
    }

    static int married(int group) {
        return births(group) * (2 + group) / 10;
    }

    /**
     * Fills in a template of an input file, replacing placeholders such as {@code @a} (the age) and {@code @n} (the
     * births). Text between « and » is repeated within its line for each age group. A line with a placeholder outside
     * those marks is repeated for each age group, or for each single age if the placeholder is {@code @s}. A
     * placeholder such as {@code §n} is the sum over the age groups.
     */
    static String fill(String template) {
        StringBuilder text = new StringBuilder();
        for (String line : template.lines().toList()) {
            String summed = SUM.matcher(line)
                    .replaceAll(field -> Integer.toString(IntStream.range(0, GROUPS)
                            .map(g -> Integer.parseInt(fields("@" + field.group(1), 15 + 5 * g)))
                            .sum()));
            String wide = ACROSS.matcher(summed)
                    .replaceAll(part -> Matcher.quoteReplacement(IntStream.range(0, GROUPS)
                            .mapToObj(g -> fields(part.group(1), 15 + 5 * g))
                            .collect(Collectors.joining())));
            int step = wide.contains("@s") ? 1 : wide.contains("@") ? 5 : 50;
            for (int age = 15; age < 50; age += step) {
                text.append(fields(wide, age)).append('\n');
            }
        }
        return text.toString();
    }

    private static String fields(String text, int age) {
        int g = (age - 15) / 5;
        return FIELD.matcher(text).replaceAll(field -> switch (field.group(1)) {
            case "a", "s" -> Integer.toString(age);
            case "b" -> Integer.toString(age + 4);
            case "c" -> Integer.toString(age + 5);
            case "i" -> Integer.toString(g);
            case "r" -> Double.toString(rate(g));
            case "R" -> Double.toString(rate(g)).replace('.', ',');
            case "P" -> Decimals.format(rate(g) / 10).replace('.', ',');
            case "H" -> Decimals.format(rate(g) / 2).replace('.', ',');
            case "f" -> Decimals.format(rate(g) / 1000);
            case "g" -> Decimals.format(rate(g) / 200);
            case "h" -> Decimals.format(rate(g) / 2);
            case "v" -> Integer.toString(women(g) / 2);
            case "n" -> Integer.toString(births(g));
            case "K" -> String.format(Locale.US, "%,d", births(g));
            case "N" -> String.format(Locale.GERMANY, "%,d", births(g));
            case "S" -> String.format(Locale.US, "%,d", births(g)).replace(',', ' ');
            case "x" -> Integer.toString(births(g) - births(g) / 2);
            case "y" -> Integer.toString(births(g) / 2);
            case "B" -> Integer.toString(boys(g));
            case "G" -> Integer.toString(births(g) - boys(g));
            case "1", "2", "3", "4" -> Integer.toString(ofOrder(g, Integer.parseInt(field.group(1))));
            case "M" -> Integer.toString(married(g));
            case "U" -> Integer.toString(births(g) - married(g));
            case "e" -> Integer.toString(married(g) / 3);
            case "E" -> Integer.toString(married(g) - married(g) / 3);
            case "d" -> Integer.toString(births(g) / 100);
            case "D" -> Integer.toString(births(g) + births(g) / 100);
            case "L" -> Integer.toString(births(g) - births(g) / 100);
            case "z" -> Integer.toString(2021 - age);
            case "Z" -> Integer.toString(2020 - age);
            case "j" -> Integer.toString(g + 2);
            case "w" -> Integer.toString(women(g));
            case "W" -> String.format(Locale.GERMANY, "%,d", women(g));
            case "k" -> Integer.toString(women(g) / 1000);
            case "m" -> Integer.toString(women(g) + 999);
            case "t" -> Integer.toString(2 * women(g) + 999);
            default -> throw new IllegalArgumentException(field.group());
        });
    }
}
