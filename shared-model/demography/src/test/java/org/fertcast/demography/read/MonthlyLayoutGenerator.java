package org.fertcast.demography.read;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fertcast.demography.read.LayoutWriter.Dimension;
import org.fertcast.demography.read.LayoutWriter.Word;

/** Writes {@link KnownMonths} in a layout, a language and a file format that two seeds choose. */
final class MonthlyLayoutGenerator {
    private static final List<String> DATES =
            List.of("%dM%d", "%dM%02d", "%d-%02d", "%d%02d", "%d-%02d-01", "01.%2$02d.%1$d", "%2$02d/%1$d");

    private final SplittableRandom random;
    private final LayoutWriter writer;
    private final int regions;

    /** Whether the table goes on for half a year more, with zeros for those months to come. */
    private final boolean zeros;

    MonthlyLayoutGenerator(long layout, long format) {
        random = new SplittableRandom(layout);
        writer = new LayoutWriter(random, format);
        regions = 1 + random.nextInt(2);
        zeros = random.nextInt(4) == 0;
    }

    /**
     * Returns the names of the populations, or an empty list if there is one with no name. The nth has n times the
     * births.
     */
    List<String> populations() {
        return regions == 1 ? List.of() : List.of(writer.word(Word.NORTH), writer.word(Word.SOUTH));
    }

    byte[] file() {
        List<Dimension> dimensions = new ArrayList<>(random.nextBoolean() ? yearsAndMonths() : List.of(dates()));
        if (regions > 1) {
            dimensions.add(new Dimension(Word.REGION, List.of(0, 1), populations()::get));
        }
        boolean events = random.nextInt(3) == 0;
        if (events) {
            dimensions.add(new Dimension(
                    Word.MEASURE, List.of(0, 1), event -> writer.word(event == 0 ? Word.BIRTHS : Word.DEATHS)));
        }
        if (random.nextInt(3) == 0) {
            dimensions.add(writer.sexes());
        }
        return writer.file(events ? "" : writer.word(Word.BIRTHS), dimensions, MonthlyLayoutGenerator::value);
    }

    private List<Dimension> yearsAndMonths() {
        List<Integer> years = IntStream.rangeClosed(KnownMonths.FIRST_YEAR, KnownMonths.LAST_YEAR + (zeros ? 1 : 0))
                .boxed()
                .toList();
        String mark = List.of("", "", "*", " (p)").get(random.nextInt(4));
        List<Integer> months =
                new ArrayList<>(IntStream.rangeClosed(1, 12).boxed().toList());
        if (random.nextBoolean()) {
            months.add(random.nextBoolean() ? 0 : months.size(), -1);
        }
        int style = random.nextInt(6);
        return List.of(
                new Dimension(Word.YEAR, years, year -> year + (year == KnownMonths.LAST_YEAR ? mark : "")),
                new Dimension(Word.MONTH, months, month -> month < 0 ? writer.word(Word.TOTAL) : month(month, style)));
    }

    /** Returns one dimension for years and months, whose categories are numbers such as 202001. */
    private Dimension dates() {
        List<Integer> dates = new ArrayList<>(
                IntStream.range(0, 12 * (KnownMonths.LAST_YEAR - KnownMonths.FIRST_YEAR + 1) + (zeros ? 6 : 0))
                        .mapToObj(i -> 100 * (KnownMonths.FIRST_YEAR + i / 12) + i % 12 + 1)
                        .toList());
        if (random.nextInt(4) == 0) {
            Collections.reverse(dates);
        }
        int form = random.nextInt(DATES.size() + 2);
        return new Dimension(
                Word.YEAR,
                dates,
                date -> form < DATES.size()
                        ? String.format(Locale.ROOT, DATES.get(form), date / 100, date % 100)
                        : date / 100 + " " + month(date % 100, form - DATES.size()));
    }

    private String month(int month, int style) {
        Locale locale = Locale.forLanguageTag(writer.word(Word.LOCALE));
        return switch (style) {
            case 0 -> Month.of(month).getDisplayName(TextStyle.FULL_STANDALONE, locale);
            case 1 -> Month.of(month).getDisplayName(TextStyle.SHORT_STANDALONE, locale);
            case 2 -> Integer.toString(month);
            case 3 -> String.format(Locale.ROOT, "%02d", month);
            case 4 -> String.format(Locale.ROOT, "M%02d", month);
            default -> KnownMonths.roman(month);
        };
    }

    private static double value(Map<Word, Integer> cell) {
        int time = cell.getOrDefault(Word.YEAR, 0);
        int year = cell.containsKey(Word.MONTH) ? time : time / 100;
        int month = cell.getOrDefault(Word.MONTH, time % 100);
        int sex = cell.getOrDefault(Word.SEX, -1);
        int births = IntStream.rangeClosed(1, 12)
                .filter(one -> year <= KnownMonths.LAST_YEAR && (month < 0 || one == month))
                .map(one -> sex == 0
                        ? KnownMonths.boys(year, one)
                        : KnownMonths.births(year, one) - (sex < 0 ? 0 : KnownMonths.boys(year, one)))
                .sum();
        return births * (1.0 + cell.getOrDefault(Word.REGION, 0)) * (1 + 2 * cell.getOrDefault(Word.MEASURE, 0));
    }
}
