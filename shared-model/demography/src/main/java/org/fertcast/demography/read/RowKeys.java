package org.fertcast.demography.read;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/** Reads the cells that place a row: its population, year, age, age definition and measure. */
final class RowKeys {
    /** Labels repeat, so what each one means is kept, up to this many. */
    private static final int REMEMBERED = 2000;

    private final Grid grid;
    private final Layout layout;
    private final Context context;
    private final Places places;
    private final Map<Integer, String> selection = new HashMap<>();
    private final Map<String, Optional<AgeLabel>> ages = new HashMap<>();
    private final Map<String, Optional<Quantity>> measures = new HashMap<>();
    private String population;
    private String yearText = "";
    private int lastYear = Vocabulary.NONE;
    private int year = Vocabulary.NONE;

    /** {@code population} is that of rows that name none. */
    RowKeys(Grid grid, Context context, Places places, String population) {
        this.grid = grid;
        this.layout = grid.layout();
        this.context = context;
        this.places = places;
        this.population = population;
        IntStream.range(0, layout.header().filled()).forEach(column -> {
            String wanted = context.choices().select().get(layout.name(column));
            if (wanted != null) {
                selection.put(column, wanted);
                context.selected().add(layout.name(column));
            }
        });
    }

    boolean isSelected(Line line) {
        return selection.isEmpty()
                || selection.entrySet().stream()
                        .allMatch(wanted ->
                                Words.plain(line.cell(wanted.getKey())).equals(wanted.getValue()));
    }

    /** The population of a row of data, whose year is kept for the next. An empty cell repeats the one above, as merged cells do. */
    Gathered.Entry place(Line line, int rowYear) {
        lastYear = rowYear;
        String cell = line.cell(layout.key(Role.POPULATION));
        if (!cell.isEmpty()) {
            population = cell;
        } else if (layout.has(Role.POPULATION)) {
            note("An empty population was taken to repeat the one above.");
        }
        return places.of(population, line.cell(layout.key(Role.NAME)), line.number());
    }

    int year(Line line, boolean repeats) {
        String text = line.cell(layout.timeColumn());
        if (repeats && lastYear != Vocabulary.NONE) {
            note("An empty year was taken to repeat the one above.");
            return lastYear;
        }
        if (!text.equals(yearText)) {
            yearText = text;
            year = Vocabulary.year(text);
        }
        return year;
    }

    @Nullable
    AgeLabel age(Line line) {
        if (ages.size() > REMEMBERED) {
            ages.clear();
        }
        AgeLabel age = ages.computeIfAbsent(
                        line.cell(layout.key(Role.AGE)), text -> Optional.ofNullable(AgeLabel.of(text)))
                .orElse(null);
        boolean byWidth = layout.has(Role.WIDTH);
        String extent = line.cell(layout.key(byWidth ? Role.WIDTH : Role.LAST_AGE));
        if (age == null
                || extent.isEmpty()
                || (byWidth && extent.equals("1"))
                || age.open()
                || age.last() > age.first()) {
            return age;
        }
        AgeLabel number = AgeLabel.of(extent);
        int last = number == null ? -1 : byWidth ? age.first() + number.first() - 1 : number.first();
        return last < age.first() ? null : new AgeLabel(age.first(), last, false);
    }

    /** Null for a row by completed age where the user asked for age reached. */
    @Nullable
    Shape definedShape(Line line) {
        String cell = line.cell(layout.key(Role.DEFINITION));
        AgeDefinition definition = Vocabulary.definition(cell);
        if (definition == null) {
            throw grid.refusal(
                    line, "the age definition " + Words.quoted(cell) + " is neither 'completed' nor 'reached'.");
        }
        if (definition == AgeDefinition.REACHED) {
            return Shape.VERTICAL;
        }
        if (context.choices().definition() == AgeDefinition.REACHED) {
            note("Rows by age in completed years were left out, as asked.");
            return null;
        }
        return Shape.SQUARE;
    }

    @Nullable
    Quantity measure(Line line) {
        String cell = line.cell(layout.key(Role.MEASURE));
        if (measures.size() > REMEMBERED) {
            measures.clear();
        }
        Optional<Quantity> measure =
                measures.computeIfAbsent(cell, text -> Optional.ofNullable(Vocabulary.quantity(text)));
        if (measure.isEmpty()) {
            note("Rows of other measures than rates, births and women were left out.");
        }
        return measure.orElse(null);
    }

    private void note(String note) {
        context.findings().note(grid.name(), note);
    }
}
