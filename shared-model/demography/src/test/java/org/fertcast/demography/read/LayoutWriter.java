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
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Decimals;

/** Writes a table of some dimensions in a language, a layout and a file format that two seeds choose. */
final class LayoutWriter {

    /** One entry for each language: its character encoding, then its words in the order of {@link Word}. */
    private static final List<String> LANGUAGES = List.of(
            "windows-1252|Year|Age of mother|Region|Sex|Measure|Value|Fertility rates per 1,000 women|Live births|Population|Females|Males|Total|%d to %d years|Under %d|%d and over|%d years|Arvale|Belmoor|en|Month|Deaths|Birth order|Marital status|Married|Unmarried",
            "windows-1252|Jahr|Alter|Bundesland|Geschlecht|Merkmal|Wert|Lebendgeborene je 1000 Frauen|Lebendgeborene|Bevölkerung|weiblich|männlich|Insgesamt|%d bis %d Jahre|unter %d Jahre|%d Jahre und älter|%d-Jährige|Nordtal|Südmoor|de|Monat|Gestorbene|Geburtenfolge|Familienstand|verheiratet|nicht verheiratet",
            "windows-1252|Année|Âge|Région|Sexe|Indicateur|Valeur|Taux de fécondité|Naissances vivantes|Population|Femmes|Hommes|Ensemble|%d à %d ans|Moins de %d ans|%d ans ou plus|%d ans|Valnord|Côte-Sud|fr|Mois|Décès|Rang de naissance|État matrimonial|Mariée|Non mariée",
            "windows-1252|Año|Edad|Provincia|Sexo|Indicador|Valor|Tasas de fecundidad|Nacimientos|Población|Mujeres|Hombres|Total|De %d a %d años|Menos de %d años|%d y más años|%d años|Peñalta|Ríobajo|es|Mes|Defunciones|Orden de nacimiento|Estado civil|Casada|No casada",
            "windows-1252|Anno|Età|Territorio|Sesso|Indicatore|Valore|Tassi di fecondità|Nati vivi|Popolazione|femmine|maschi|totale|%d-%d anni|meno di %d anni|%d anni e oltre|%d anni|Altavia|Bassità|it|Mese|Morti|Ordine di nascita|Stato civile|coniugata|nubile",
            "windows-1252|Perioden|Leeftijd|Regio's|Geslacht|Onderwerp|Waarde|Vruchtbaarheidscijfers|Levend geboren kinderen|Bevolking|Vrouwen|Mannen|Totaal|%d tot en met %d jaar|Jonger dan %d jaar|%d jaar of ouder|%d jaar|Noorddal|Zuidveen|nl|Maand|Overledenen|Rangnummer|Burgerlijke staat|Gehuwd|Ongehuwd",
            "windows-1252|år|ålder|region|kön|tabellinnehåll|värde|Fruktsamhetstal|Levande födda|Medelfolkmängd|kvinnor|män|totalt|%d-%d år|-%d år|%d+ år|%d år|Norrås|Södermyr|sv|månad|Döda|ordningsnummer|civilstånd|gifta|ogifta",
            "windows-1250|Rok|Wiek matki|Województwo|Płeć|Wskaźnik|Wartość|Urodzenia żywe na 1000 kobiet|Urodzenia żywe|Ludność|kobiety|mężczyźni|ogółem|%d-%d lat|poniżej %d lat|%d lat i więcej|%d lat|Północne|Śródleśne|pl|Miesiąc|Zgony|Kolejność urodzenia|Stan cywilny|małżeńskie|pozamałżeńskie",
            "windows-1251|Год|Возраст|Регион|Пол|Показатель|Значение|Коэффициенты рождаемости|Число родившихся|Численность населения|Женщины|Мужчины|Всего|%d-%d лет|моложе %d лет|%d лет и старше|%d лет|Северная|Южная|ru|Месяц|Число умерших|Очередность рождения|Брачное состояние|в браке|вне брака",
            "windows-31j|年次|母の年齢|地域|性別|表章項目|値|出生率（女性人口千対）|出生数|人口|女|男|総数|%d～%d歳|%d歳未満|%d歳以上|%d歳|北山県|南川県|ja|月|死亡数|出生順位|嫡出|嫡出子|嫡出でない子",
            "x-windows-949|시점|연령별|시도별|성별|항목|값|연령별 출산율|출생아수|연앙인구|여자|남자|계|%d - %d세|%d세 미만|%d세 이상|%d세|북산도|남천시|ko|월별|사망자수|출산순위|혼인상태|혼인중의 자|혼인외의 자",
            "GBK|年份|年龄|地区|性别|指标|数值|生育率(‰)|出生人数|人口数|女|男|合计|%d-%d岁|%d岁以下|%d岁及以上|%d岁|北山省|南河省|zh|月份|死亡人数|孩次|婚姻状况|有配偶|无配偶");

    enum Word {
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
        SOUTH,
        LOCALE,
        MONTH,
        DEATHS,
        ORDER,
        MARITAL,
        MARRIED,
        UNMARRIED
    }

    /**
     * One dimension of the table, such as age or region. A category is an index into the dimension's values, or -1 for
     * the total.
     */
    record Dimension(Word name, List<Integer> categories, IntFunction<String> label) {}

    private final SplittableRandom random;
    private final SplittableRandom saving;
    private final List<String> words;

    /**
     * Creates a writer. {@code layout} chooses the layout and the language, and the seed {@code format} chooses the
     * encoding, the delimiter, the decimal mark and the line ends.
     */
    LayoutWriter(SplittableRandom layout, long format) {
        random = layout;
        saving = new SplittableRandom(format);
        words = List.of(LANGUAGES.get(random.nextInt(LANGUAGES.size())).split("\\|", -1));
    }

    /** Returns a file with each dimension across, down or heading blocks. The title is left out if it is empty. */
    byte[] file(String title, List<Dimension> given, ToDoubleFunction<Map<Word, Integer>> value) {
        List<Dimension> dimensions = new ArrayList<>(given);
        Collections.shuffle(dimensions, new Random(random.nextLong()));
        int across = random.nextInt(Math.min(3, dimensions.size()));
        Dimension next = dimensions.get(across);
        boolean mayHead = next.name() != Word.AGE && (next.name() == Word.YEAR || !isNumbered(next));
        int blocks = dimensions.size() - across > 1 && mayHead ? random.nextInt(2) : 0;
        String delimiter = List.of(",", ";", "\t", "|").get(saving.nextInt(4));
        boolean comma = saving.nextInt(3) == 0;
        List<List<String>> rows = new ArrayList<>();
        if (!title.isEmpty()) {
            rows.add(List.of(title));
            rows.addAll(Collections.nCopies(random.nextInt(2), List.of()));
        }
        header(rows, dimensions.subList(0, across), dimensions.subList(across + blocks, dimensions.size()));
        body(rows, dimensions, across, blocks, cell -> {
            String number = Decimals.format(value.applyAsDouble(cell));
            return comma ? number.replace('.', ',') : number;
        });
        if (random.nextBoolean()) {
            rows.addAll(
                    List.of(List.of(), List.of("1) Provisional, as of 30 June 2022."), List.of("Source: Table 12")));
        }
        return saved(rows, delimiter);
    }

    /** Returns the sexes, as 0 for male and 1 for female, with or without their total. */
    Dimension sexes() {
        return new Dimension(
                Word.SEX,
                random.nextBoolean() ? List.of(-1, 0, 1) : List.of(0, 1),
                sex -> word(sex < 0 ? Word.TOTAL : sex == 0 ? Word.MALE : Word.FEMALE));
    }

    /** Returns whether a dimension other than the year has bare numbers, which no office joins to other labels. */
    private static boolean isNumbered(Dimension dimension) {
        return dimension.name() != Word.YEAR
                && dimension.categories().stream()
                        .anyMatch(one -> dimension.label().apply(one).matches("[\\dIVX]+"));
    }

    private void header(List<List<String>> rows, List<Dimension> across, List<Dimension> stubs) {
        List<Map<Word, Integer>> columns = cells(across);
        boolean joined =
                across.size() > 1 && random.nextInt(3) == 0 && across.stream().noneMatch(LayoutWriter::isNumbered);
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

    String word(Word word) {
        return words.get(List.of(Word.values()).indexOf(word));
    }
}
