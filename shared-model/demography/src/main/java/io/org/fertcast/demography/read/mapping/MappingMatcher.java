package org.fertcast.demography.read.mapping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of the saved mappings (descriptions of how to read a table) fits a sheet. Columns are matched by their
 * headers, even if they have moved or their years have changed.
 */
public final class MappingMatcher {

    /**
     * The score of a saved mapping (a description of how to read a table) that was made for a file of the same name,
     * apart from years and dates. It outweighs a matching title and sheet name together.
     */
    private static final int SIMILAR_NAME = 3;

    private final Sheet sheet;
    private final Map<Dialect, List<Line>> heads = new HashMap<>();

    public MappingMatcher(Sheet sheet) {
        this.sheet = sheet;
    }

    /**
     * Returns a key that is equal for mappings (descriptions of how to read a table) of the same layout. It consists of
     * the file name, the sheet name and the headers, without their years.
     */
    public static String layout(Mapping mapping) {
        return masked(mapping.file) + "\n" + masked(mapping.sheet) + "\n"
                + mapping.columns.stream()
                        .map(column -> masked(Objects.toString(column.header, "")))
                        .collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * Returns the index of the mapping (a description of how to read a table) that fits the sheet best, or -1. If
     * several fit its headers, the file's name, the sheet's name and the title decide.
     *
     * @param remembered whether the mappings were saved from earlier files and not given for this one, in which case
     *     the match is stricter and allows no unknown column
     */
    public int best(List<String> mappings, boolean remembered) {
        List<Integer> best = new ArrayList<>();
        Set<List<String>> meanings = new HashSet<>();
        int highest = -1;
        for (int i = 0; i < mappings.size(); i++) {
            Mapping saved = MappingJson.parse(mappings.get(i)).get(0);
            int score = score(saved, remembered);
            if (score > highest) {
                highest = score;
                best.clear();
                meanings.clear();
            }
            if (score == highest && score >= 0) {
                best.add(i);
                meanings.add(List.of(String.valueOf(saved.content), saved.population, saved.year));
            }
        }
        if (meanings.size() > 1 && highest < SIMILAR_NAME) {
            throw new BadInputException(
                    sheet.name()
                            + ": several mappings fit its layout and read it differently. Give it the name of the file that one of them was made for, or a mapping of its own.");
        }
        return best.isEmpty() ? -1 : best.get(0);
    }

    /**
     * Scores a saved mapping (a description of how to read a table) by how well the file name, title and sheet name
     * that it was made for match this sheet's. Returns -1 if it does not fit the sheet.
     */
    private int score(Mapping saved, boolean remembered) {
        MappedTable table = lay(saved, remembered);
        if (table == null) {
            return -1;
        }
        String title =
                Words.printable(Title.of(table.above(), sheet.name(), false).text());
        boolean sameFile = fileName().equals(saved.file);
        if ((remembered || !sameFile)
                && !meansTheSame(title + " " + fileName(), saved.title + " " + saved.file, saved)) {
            return -1;
        }
        return (sameFile ? 2 * SIMILAR_NAME : masked(fileName()).equals(masked(saved.file)) ? SIMILAR_NAME : 0)
                + (masked(title).equals(masked(saved.title)) ? 1 : 0)
                + (sheet.title().equals(saved.sheet) ? 1 : 0);
    }

    /**
     * Adapts a mapping (a description of how to read a table), in place, to this sheet's header. Returns null if the
     * mapping is for another layout.
     */
    public @Nullable MappedTable lay(Mapping mapping, boolean remembered) {
        boolean hasHeaders =
                mapping.columns.stream().anyMatch(column -> column.header != null && !column.header.isEmpty());
        // Sheet names that differ only in their years still match, unless the saved description of the table (the
        // mapping) gives its data a fixed year.
        boolean sameSheet = mapping.sheet.equalsIgnoreCase(sheet.title())
                || (masked(mapping.sheet).equals(masked(sheet.title())) && !mapping.year.matches(".*\\d.*"));
        if (!mapping.sheet.isEmpty() && !sheet.title().isEmpty() && !sameSheet) {
            return null;
        }
        if (!hasHeaders
                && !(mapping.file.isEmpty() ? !remembered : masked(mapping.file).equals(masked(fileName())))) {
            return null;
        }
        for (Dialect dialect : dialects(mapping)) {
            List<Line> head = heads.computeIfAbsent(dialect, sheet::head);
            int rows = mapping.headerRows.size();
            for (int end = rows; hasHeaders && rows > 0 && end <= head.size(); end++) {
                Header header = new Header(head.subList(end - rows, end), mapping.rowNames);
                List<Column> columns = bind(mapping.columns, header, remembered);
                if (columns != null) {
                    mapping.columns = columns;
                    return table(mapping, dialect, head, header);
                }
            }
            List<Line> lines = head.stream()
                    .filter(line -> mapping.headerRows.contains(line.number()))
                    .toList();
            int widest = mapping.columns.stream()
                    .mapToInt(column -> column.index)
                    .max()
                    .orElse(0);
            if (lines.size() == rows
                    && head.stream().anyMatch(line -> line.cells().size() > widest)) {
                Header header = new Header(lines, mapping.rowNames);
                List<Column> columns = hasHeaders ? bind(mapping.columns, header, remembered) : mapping.columns;
                if (columns != null) {
                    mapping.columns = columns;
                    return table(mapping, dialect, head, header);
                }
            }
        }
        return null;
    }

    private List<Dialect> dialects(Mapping mapping) {
        Dialect saved = mapping.dialect;
        List<Dialect> dialects = new ArrayList<>(sheet.dialects(saved.encoding()));
        dialects.removeIf(dialect -> dialect.split() != saved.split());
        if (sheet.isText() && !saved.delimiter().isEmpty()) {
            dialects.add(0, saved);
        }
        return dialects;
    }

    private MappedTable table(Mapping mapping, Dialect dialect, List<Line> head, Header header) {
        mapping.dialect = dialect;
        int first = header.lines().isEmpty() ? 0 : header.lines().get(0).number();
        MappedTable table = new MappedTable(
                sheet,
                mapping,
                head.stream().filter(line -> line.number() < first).toList(),
                header);
        mapping.headerRows = header.lines().stream().map(Line::number).toList();
        return table;
    }

    /**
     * Returns copies of the columns of a saved mapping (a statement of how to read a table), each at the position that
     * its header has in this table. Returns null if the headers do not match. A new column whose header differs from a
     * saved one only in its year is read in the same way. If {@code whole} is true, any other unknown header is a
     * mismatch.
     */
    private static @Nullable List<Column> bind(List<Column> saved, Header header, boolean whole) {
        Map<String, Deque<Integer>> byText = new HashMap<>();
        IntStream.range(0, header.width())
                .forEach(c -> byText.computeIfAbsent(header.text(c), text -> new ArrayDeque<>())
                        .add(c));
        Map<Integer, Integer> moved = new HashMap<>();
        Map<String, Column> byPattern = new HashMap<>();
        List<Column> bound = new ArrayList<>();
        List<Column> lost = new ArrayList<>();
        for (Column column : saved) {
            String text = Objects.toString(column.header, "");
            Deque<Integer> places = byText.getOrDefault(text, new ArrayDeque<>());
            if (text.isEmpty() || moved.containsKey(column.index) || !places.isEmpty()) {
                int index = text.isEmpty() ? column.index : moved.computeIfAbsent(column.index, old -> places.remove());
                bound.add(column.at(index, column.header));
            } else {
                lost.add(column);
            }
            byPattern.merge(withoutYears(text), column, (one, other) -> other.role == Role.VALUE ? other : one);
        }
        if (bound.stream().allMatch(column -> column.header == null || column.header.isEmpty())
                && !byPattern.containsKey(withoutYears(header.text(header.width() - 1)))) {
            return null;
        }
        Set<Integer> taken = bound.stream().map(column -> column.index).collect(Collectors.toSet());
        Set<String> patterns = new HashSet<>();
        for (int c = 0; c < header.width(); c++) {
            String pattern = withoutYears(header.text(c));
            patterns.add(pattern);
            Column like = byPattern.get(pattern);
            if (!taken.contains(c) && like != null && !pattern.isEmpty()) {
                Column added = like.at(c, header.text(c));
                added.year = like.year.isEmpty() ? "" : header.year(c);
                bound.add(added);
            } else if (!taken.contains(c) && whole && !pattern.isEmpty()) {
                return null;
            }
        }
        return lost.stream().allMatch(column -> patterns.contains(withoutYears(Objects.toString(column.header, ""))))
                ? bound
                : null;
    }

    /**
     * Returns whether two titles describe the same kind of data. The headers cannot tell, since births and women, or
     * mothers and fathers, often come in the same layout.
     */
    private static boolean meansTheSame(String now, String before, Mapping saved) {
        if (saved.file.isEmpty() && saved.title.isEmpty()) {
            return true;
        }
        return Content.ofTitle(now) == Content.ofTitle(before)
                && Objects.equals(Vocabulary.unit(now), Vocabulary.unit(before))
                && Stream.of(
                                Term.MALE,
                                Term.FATHER,
                                Term.BOTH_SEXES,
                                Term.ONE_ORDER,
                                Term.PROJECTION,
                                Term.BY_COHORT,
                                Term.SHARE,
                                Term.NOT_FERTILITY)
                        .allMatch(term -> Vocabulary.says(now, term) == Vocabulary.says(before, term));
    }

    private String fileName() {
        return sheet.input().name().replaceFirst("(?s).*[/\\\\]", "");
    }

    private static String withoutYears(String header) {
        return Arrays.stream(header.split(" \\| ", -1))
                .map(label -> {
                    TimeLabel time = TimeLabel.of(label);
                    return time == null ? Words.plain(label) : "# " + Words.plain(time.rest());
                })
                .collect(Collectors.joining("|"));
    }

    /** Normalises a name or title, and removes the years, dates and time stamps that change between downloads. */
    public static String masked(String text) {
        return Words.plain(Words.plain(text).replaceAll("\\d{4,}(?: \\d+)*", ""));
    }
}
