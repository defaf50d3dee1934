package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fertcast.demography.read.LayoutWriter.Dimension;
import org.fertcast.demography.read.LayoutWriter.Word;

/**
 * Writes {@link KnownTable}, an invented table of births and women, in a layout, a language and a file format that a
 * seed chooses.
 */
final class LayoutGenerator {

    static final int FIRST_YEAR = 2019;
    static final int YEARS = 3;

    private final SplittableRandom random;
    private final LayoutWriter writer;
    private final int regions;
    private final boolean singleAges;
    private final boolean brokenDown;

    /**
     * Creates a generator from two seeds. {@code layout} chooses the layout and the language, and {@code format}
     * chooses the encoding, the delimiter, the decimal mark and the line ends. If {@code brokenDown}, the table always
     * has births, and they are also by birth order or marital status.
     */
    LayoutGenerator(long layout, long format, boolean brokenDown) {
        random = new SplittableRandom(layout);
        writer = new LayoutWriter(random, format);
        this.brokenDown = brokenDown;
        regions = 1 + random.nextInt(2);
        singleAges = random.nextInt(4) == 0;
    }

    /**
     * Returns the multiplier of the rates for a region and a year, which makes a mix-up of regions or years detectable.
     */
    static int factor(int region, int year) {
        return 1 + (region * YEARS + year - FIRST_YEAR) % 2 + region;
    }

    /** Returns the names of the populations, or an empty list if the table has a single unnamed population. */
    List<String> populations() {
        return regions == 1 ? List.of() : List.of(word(Word.NORTH), word(Word.SOUTH));
    }

    /** Returns the contents of the generated files, by file name. */
    Map<String, byte[]> files() {
        return switch (brokenDown ? 0 : random.nextInt(4)) {
            case 0 -> Map.of("a.csv", file(List.of(Word.BIRTHS)), "b.csv", file(List.of(Word.POPULATION)));
            case 1 -> Map.of("a.csv", file(List.of(Word.BIRTHS, random.nextBoolean() ? Word.RATES : Word.FEMALE)));
            default -> Map.of("a.csv", file(List.of(Word.RATES)));
        };
    }

    private byte[] file(List<Word> measures) {
        boolean titled = measures.size() == 1 && (measures.get(0) != Word.RATES || random.nextBoolean());
        String title = titled ? word(measures.get(0)) + (random.nextBoolean() ? ", 2019-2021" : "") : "";
        return writer.file(title, dimensions(measures), cell -> value(cell, measures));
    }

    private List<Dimension> dimensions(List<Word> measures) {
        List<Dimension> all = new ArrayList<>();
        String mark = List.of("", "", "*", " (p)", " 1)", " [note 2]").get(random.nextInt(6));
        List<Integer> years = random.nextInt(4) == 0 ? List.of(2021, 2020, 2019) : List.of(2019, 2020, 2021);
        String suffix = word(Word.YEAR).equals("年次") && random.nextBoolean() ? "年" : "";
        all.add(new Dimension(Word.YEAR, years, year -> year + suffix + (year == 2021 ? mark : "")));
        List<Integer> ages = new ArrayList<>(IntStream.range(15, 50)
                .filter(age -> singleAges || age % 5 == 0)
                .boxed()
                .toList());
        if (random.nextInt(3) == 0) {
            ages.add(random.nextBoolean() ? 0 : ages.size(), -1);
        }
        boolean open = random.nextInt(3) == 0 && !singleAges;
        boolean bare = random.nextInt(3) == 0;
        all.add(new Dimension(Word.AGE, ages, age -> ageLabel(age, open, bare)));
        if (regions > 1) {
            all.add(new Dimension(
                    Word.REGION, List.of(0, 1), region -> populations().get(region)));
        }
        if (measures.size() > 1) {
            all.add(new Dimension(Word.MEASURE, List.of(0, 1), measure -> word(measures.get(measure))));
        } else if (measures.get(0) == Word.POPULATION || (measures.get(0) == Word.BIRTHS && random.nextBoolean())) {
            all.add(writer.sexes());
        }
        if (brokenDown && measures.equals(List.of(Word.BIRTHS))) {
            all.add(breakdown());
        }
        return all;
    }

    private Dimension breakdown() {
        boolean orders = random.nextBoolean();
        List<Integer> categories = new ArrayList<>(orders ? List.of(1, 2, 3, 4) : List.of(0, 1));
        if (random.nextBoolean()) {
            categories.add(random.nextBoolean() ? 0 : categories.size(), -1);
        }
        return new Dimension(
                orders ? Word.ORDER : Word.MARITAL,
                categories,
                one -> one < 0
                        ? word(Word.TOTAL)
                        : orders ? one + (one == 4 ? "+" : "") : word(one == 0 ? Word.MARRIED : Word.UNMARRIED));
    }

    /** Returns an age group's births in the cell's birth order or marital status. */
    private static int births(Map<Word, Integer> cell, int group) {
        int order = cell.getOrDefault(Word.ORDER, -1);
        int marital = cell.getOrDefault(Word.MARITAL, -1);
        return order > 0
                ? KnownTable.ofOrder(group, order)
                : marital == 0
                        ? KnownTable.married(group)
                        : KnownTable.births(group) - (marital < 0 ? 0 : KnownTable.married(group));
    }

    private String ageLabel(int age, boolean open, boolean bare) {
        if (age < 0) {
            return word(Word.TOTAL);
        }
        if (open && (age == 15 || age == 45)) {
            return word(age == 15 ? Word.UNDER : Word.OVER).replace("%d", age == 15 ? "20" : "45");
        }
        String form = singleAges ? (bare ? "%d" : word(Word.SINGLE)) : bare ? "%d-%d" : word(Word.GROUP);
        return form.replaceFirst("%d", Integer.toString(age)).replace("%d", Integer.toString(age + 4));
    }

    private double value(Map<Word, Integer> cell, List<Word> measures) {
        Word measure = measures.get(cell.getOrDefault(Word.MEASURE, 0));
        int age = cell.getOrDefault(Word.AGE, 0);
        int factor = factor(cell.getOrDefault(Word.REGION, 0), cell.getOrDefault(Word.YEAR, 0));
        if (measure == Word.RATES) {
            return age < 0 ? 48.3 : KnownTable.rate((age - 15) / 5) * factor;
        }
        int sex = cell.getOrDefault(Word.SEX, measure == Word.FEMALE ? 1 : -1);
        return IntStream.range(15, 50)
                .filter(one -> age < 0 ? singleAges || one % 5 == 0 : one == age)
                .map(one -> (one - 15) / 5)
                .map(g -> {
                    int births = births(cell, g) * factor;
                    int women = measure == Word.BIRTHS ? births / 2 : KnownTable.women(g);
                    int men = measure == Word.BIRTHS ? births - women : women + 999;
                    return sex < 0 ? women + men : sex == 0 ? men : women;
                })
                .sum();
    }

    private String word(Word word) {
        return writer.word(word);
    }
}
