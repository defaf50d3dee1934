package org.fertcast.demography.read;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Decimals;

/**
 * Writes {@link KnownTable}, an invented table of births and women, in a layout, a language and a file format that a
 * seed chooses.
 */
final class LayoutGenerator {

    static final int FIRST_YEAR = 2019;
    static final int YEARS = 3;

    /** One entry for each language: its character encoding, then its words in the order of {@link Word}. */
    private static final List<String> LANGUAGES = List.of(
            "windows-1252|Year|Age of mother|Region|Sex|Measure|Value|Fertility rates per 1,000 women|Live births|Population|Females|Males|Total|%d to %d years|Under %d|%d and over|%d years|Arvale|Belmoor",
            "windows-1252|Jahr|Alter|Bundesland|Geschlecht|Merkmal|Wert|Lebendgeborene je 1000 Frauen|Lebendgeborene|Bevölkerung|weiblich|männlich|Insgesamt|%d bis %d Jahre|unter %d Jahre|%d Jahre und älter|%d-Jährige|Nordtal|Südmoor",
            "windows-1252|Année|Âge|Région|Sexe|Indicateur|Valeur|Taux de fécondité|Naissances vivantes|Population|Femmes|Hommes|Ensemble|%d à %d ans|Moins de %d ans|%d ans ou plus|%d ans|Valnord|Côte-Sud",
            "windows-1252|Año|Edad|Provincia|Sexo|Indicador|Valor|Tasas de fecundidad|Nacimientos|Población|Mujeres|Hombres|Total|De %d a %d años|Menos de %d años|%d y más años|%d años|Peñalta|Ríobajo",
            "windows-1252|Anno|Età|Territorio|Sesso|Indicatore|Valore|Tassi di fecondità|Nati vivi|Popolazione|femmine|maschi|totale|%d-%d anni|meno di %d anni|%d anni e oltre|%d anni|Altavia|Bassità",
            "windows-1252|Perioden|Leeftijd|Regio's|Geslacht|Onderwerp|Waarde|Vruchtbaarheidscijfers|Levend geboren kinderen|Bevolking|Vrouwen|Mannen|Totaal|%d tot en met %d jaar|Jonger dan %d jaar|%d jaar of ouder|%d jaar|Noorddal|Zuidveen",
            "windows-1252|år|ålder|region|kön|tabellinnehåll|värde|Fruktsamhetstal|Levande födda|Medelfolkmängd|kvinnor|män|totalt|%d-%d år|-%d år|%d+ år|%d år|Norrås|Södermyr",
            "windows-1250|Rok|Wiek matki|Województwo|Płeć|Wskaźnik|Wartość|Urodzenia żywe na 1000 kobiet|Urodzenia żywe|Ludność|kobiety|mężczyźni|ogółem|%d-%d lat|poniżej %d lat|%d lat i więcej|%d lat|Północne|Śródleśne",
            "windows-1251|Год|Возраст|Регион|Пол|Показатель|Значение|Коэффициенты рождаемости|Число родившихся|Численность населения|Женщины|Мужчины|Всего|%d-%d лет|моложе %d лет|%d лет и старше|%d лет|Северная|Южная",
            "windows-31j|年次|母の年齢|地域|性別|表章項目|値|出生率（女性人口千対）|出生数|人口|女|男|総数|%d～%d歳|%d歳未満|%d歳以上|%d歳|北山県|南川県",
            "x-windows-949|시점|연령별|시도별|성별|항목|값|연령별 출산율|출생아수|연앙인구|여자|남자|계|%d - %d세|%d세 미만|%d세 이상|%d세|북산도|남천시",
            "GBK|年份|年龄|地区|性别|指标|数值|生育率(‰)|出生人数|人口数|女|男|合计|%d-%d岁|%d岁以下|%d岁及以上|%d岁|北山省|南河省");

    private enum Word {
        ENCODING,
        YEAR,
        AGE,
        REGION,
        SEX,
        MEASURE,
        VALUE,
        RATES,
        BIRTHS,
        POPULATION,
        FEMALE,
        MALE,
        TOTAL,
        GROUP,
        UNDER,
        OVER,
        SINGLE,
        NORTH,
        SOUTH
    }

    /**
     * One dimension of the table, such as age or region. A category is an index into the dimension's values, or -1 for
     * the total.
     */
    private record Dimension(Word name, List<Integer> categories, IntFunction<String> label) {}

    private final SplittableRandom random;
    private final SplittableRandom saving;
    private final List<String> words;
    private final int regions;
    private final boolean singleAges;

    /**
     * Creates a generator from two seeds. {@code layout} chooses the layout and the language, and {@code format}
     * chooses the encoding, the delimiter, the decimal mark and the line ends.
     */
    LayoutGenerator(long layout, long format) {
        random = new SplittableRandom(layout);
        saving = new SplittableRandom(format);
        words = List.of(LANGUAGES.get(random.nextInt(LANGUAGES.size())).split("\\|", -1));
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
        return switch (random.nextInt(4)) {
            case 0 -> Map.of("a.csv", file(List.of(Word.BIRTHS)), "b.csv", file(List.of(Word.POPULATION)));
            case 1 -> Map.of("a.csv", file(List.of(Word.BIRTHS, random.nextBoolean() ? Word.RATES : Word.FEMALE)));
            default -> Map.of("a.csv", file(List.of(Word.RATES)));
        };
    }

    private byte[] file(List<Word> measures) {
        List<Dimension> dimensions = dimensions(measures);
        Collections.shuffle(dimensions, new Random(random.nextLong()));
        int across = random.nextInt(Math.min(3, dimensions.size()));
        int blocks =
                dimensions.size() - across > 1 && dimensions.get(across).name() != Word.AGE ? random.nextInt(2) : 0;
        String delimiter = List.of(",", ";", "\t", "|").get(saving.nextInt(4));
        boolean comma = saving.nextInt(3) == 0;
        List<List<String>> rows = new ArrayList<>();
        if (measures.size() == 1 && (measures.get(0) != Word.RATES || random.nextBoolean())) {
            rows.add(List.of(word(measures.get(0)) + (random.nextBoolean() ? ", 2019-2021" : "")));
            rows.addAll(Collections.nCopies(random.nextInt(2), List.of()));
        }
        List<Dimension> stubs = dimensions.subList(across + blocks, dimensions.size());
        header(rows, dimensions.subList(0, across), stubs);
        body(rows, dimensions, across, blocks, cell -> {
            String number = Decimals.format(value(cell, measures));
            return comma ? number.replace('.', ',') : number;
        });
        if (random.nextBoolean()) {
            rows.addAll(
                    List.of(List.of(), List.of("1) Provisional, as of 30 June 2022."), List.of("Source: Table 12")));
        }
        return saved(rows, delimiter);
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
            all.add(new Dimension(
                    Word.SEX,
                    random.nextBoolean() ? List.of(-1, 0, 1) : List.of(0, 1),
                    sex -> word(sex < 0 ? Word.TOTAL : sex == 0 ? Word.MALE : Word.FEMALE)));
        }
        return all;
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

    private void header(List<List<String>> rows, List<Dimension> across, List<Dimension> stubs) {
        List<Map<Word, Integer>> columns = cells(across);
        boolean joined = across.size() > 1
                && random.nextInt(3) == 0
                && !(singleAges && across.stream().anyMatch(one -> one.name() == Word.AGE));
        boolean merged = random.nextBoolean();
        int height = joined ? 1 : Math.max(1, across.size());
        int namesRow = random.nextInt(6) == 0 && !across.isEmpty() ? -1 : random.nextBoolean() ? 0 : height - 1;
        for (int r = 0; r < height; r++) {
            List<String> row = new ArrayList<>();
            for (Dimension stub : stubs) {
                row.add(r == namesRow ? word(stub.name()) : "");
            }
            for (int c = 0; c < columns.size(); c++) {
                Map<Word, Integer> column = columns.get(c);
                if (across.isEmpty() || joined) {
                    row.add(
                            across.isEmpty()
                                    ? word(Word.VALUE)
                                    : across.stream()
                                            .map(one -> label(one, column))
                                            .collect(Collectors.joining(" ")));
                } else {
                    String label = label(across.get(r), column);
                    row.add(
                            merged && r < height - 1 && c > 0 && label.equals(label(across.get(r), columns.get(c - 1)))
                                    ? ""
                                    : label);
                }
            }
            rows.add(row);
        }
    }

    private void body(
            List<List<String>> rows,
            List<Dimension> dimensions,
            int across,
            int blocks,
            Function<Map<Word, Integer>, String> number) {
        List<Dimension> stubs = dimensions.subList(across + blocks, dimensions.size());
        boolean merged = random.nextInt(3) == 0;
        for (Map<Word, Integer> block : cells(dimensions.subList(across, across + blocks))) {
            if (blocks > 0) {
                rows.add(List.of(label(dimensions.get(across), block)));
            }
            Map<Word, Integer> before = Map.of();
            for (Map<Word, Integer> place : cells(stubs)) {
                List<String> row = new ArrayList<>();
                boolean same = merged;
                for (Dimension stub : stubs) {
                    same &= Objects.equals(place.get(stub.name()), before.get(stub.name()));
                    row.add(same ? "" : label(stub, place));
                }
                for (Map<Word, Integer> column : cells(dimensions.subList(0, across))) {
                    column.putAll(place);
                    column.putAll(block);
                    row.add(number.apply(column));
                }
                rows.add(row);
                before = place;
            }
        }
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
                    int births = KnownTable.births(g) * factor;
                    int women = measure == Word.BIRTHS ? births / 2 : KnownTable.women(g);
                    int men = measure == Word.BIRTHS ? births - women : women + 999;
                    return sex < 0 ? women + men : sex == 0 ? men : women;
                })
                .sum();
    }

    private byte[] saved(List<List<String>> rows, String delimiter) {
        int width =
                saving.nextBoolean() ? rows.stream().mapToInt(List::size).max().orElse(0) : 0;
        boolean quoted = saving.nextBoolean();
        String end = List.of("\n", "\r\n", "\r").get(saving.nextInt(3));
        String text = rows.stream()
                .map(row -> IntStream.range(0, Math.max(width, row.size()))
                        .mapToObj(c -> c < row.size() ? row.get(c) : "")
                        .map(cell -> quoted || cell.contains(delimiter) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(delimiter)))
                .collect(Collectors.joining(end, "", end));
        return switch (saving.nextInt(4)) {
            case 0 -> text.getBytes(StandardCharsets.UTF_8);
            case 1 -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
            case 2 -> text.getBytes(StandardCharsets.UTF_16);
            default -> text.getBytes(Charset.forName(word(Word.ENCODING)));
        };
    }

    /** Every combination of categories, the last dimension changing fastest. */
    private static List<Map<Word, Integer>> cells(List<Dimension> dimensions) {
        List<Map<Word, Integer>> cells = List.of(new EnumMap<>(Word.class));
        for (Dimension dimension : dimensions) {
            cells = cells.stream()
                    .flatMap(cell -> dimension.categories().stream().map(category -> {
                        Map<Word, Integer> longer = new EnumMap<>(cell);
                        longer.put(dimension.name(), category);
                        return longer;
                    }))
                    .toList();
        }
        return cells;
    }

    private static String label(Dimension dimension, Map<Word, Integer> cell) {
        return dimension.label().apply(cell.getOrDefault(dimension.name(), 0));
    }

    private String word(Word word) {
        return words.get(List.of(Word.values()).indexOf(word));
    }
}
