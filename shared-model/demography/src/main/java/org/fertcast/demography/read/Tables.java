package org.fertcast.demography.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads the tables of one file into the gathered series, with rates per woman, and says how they were understood. */
final class Tables {
    private final Grid grid;
    private final Layout layout;
    private final Context context;
    private final Meaning meaning;
    private final Places places;
    private final OtherRows others;

    private Tables(Input input, Grid grid, Context context) {
        this.grid = grid;
        this.layout = grid.layout();
        this.context = context;
        meaning = new Meaning(input, grid, context.choices());
        places = new Places(grid.name(), layout.isEurostat());
        others = new OtherRows(grid, context.findings());
    }

    static List<Provider> read(Input input, Context context, Gathered gathered) {
        List<Provider> providers = new ArrayList<>();
        try {
            Path path = input.workbook();
            if (path == null) {
                Grid grid = textGrid(input, context);
                if (grid != null) {
                    new Tables(input, grid, context).read(gathered).ifPresent(providers::add);
                }
            } else {
                try (Workbook workbook = new Workbook(input, path, context)) {
                    for (Grid grid : workbook.grids()) {
                        new Tables(input, grid, context).read(gathered).ifPresent(providers::add);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return providers;
    }

    /** A file with the name of one that is needed must not be passed over. */
    private static @Nullable Grid textGrid(Input input, Context context) throws IOException {
        TextFile text = new TextFile(input, context);
        Grid grid = text.grid();
        if (grid == null && HfdName.of(input.stem()) != null) {
            String reason = text.whyNot();
            throw new BadInputException(input.name() + ", line " + text.suspectLine() + ": HFD's table is missing or"
                    + " truncated" + (reason.startsWith("it ") ? ": " + reason : "") + ".");
        }
        if (grid == null) {
            context.findings().ignore(input.name(), text.whyNot());
        }
        return grid;
    }

    private Optional<Provider> read(Gathered gathered) throws IOException {
        if (layout.hasOrders() && layout.has(Role.COHORT)) {
            context.findings().ignore(grid.name(), "birth orders are read by year and age (RR) only");
            return Optional.empty();
        }
        String named = layout.has(Role.POPULATION) ? "" : meaning.population();
        RowKeys keys = new RowKeys(grid, context, places, named == null ? meaning.populationFromName() : named);
        RowReader rows = new RowReader(grid, meaning, context, keys, others);
        boolean guessedEncoding = rows.readAll();
        List<Gathered.Entry> found =
                places.all().stream().filter(place -> !place.series().isEmpty()).toList();
        if (found.isEmpty()) {
            context.findings()
                    .ignore(
                            grid.name(),
                            "no row holds a value"
                                    + (context.choices().select().isEmpty() ? "" : " that --select chooses"));
            return Optional.empty();
        }
        places.all().stream()
                .filter(place -> place.series().isEmpty())
                .forEach(place -> context.findings().note(place.code(), "No values by age in " + grid.name() + "."));
        List<String> codes = found.stream().map(Gathered.Entry::code).toList();
        Provider provider = meaning.provider(rows.hasHfdAges(), codes, others.footer());
        boolean hasRates = toRatesPerWoman(rows, provider);
        if (meaning.date() == null && !provider.hfdLayout()) {
            describe(named == null ? codes.get(0) : null);
        }
        if (hasRates
                && rows.ratesAreWholeNumbers()
                && !layout.has(Role.MEASURE)
                && meaning.saidQuantity(layout.values().get(0)) == null) {
            assume("nothing says what these whole numbers are, and they were read as rates. If they are births or"
                    + " women, set --content.");
        }
        if (guessedEncoding
                && found.stream().anyMatch(place -> !(place.code() + place.name()).matches("\\p{ASCII}*"))) {
            assume("the text is not UTF-8 and was read as windows-1252. If names look wrong, set --encoding.");
        }
        if (meaning.isOwnForecast()) {
            assume("these are forecasts, and are read as if they had been observed.");
        }
        found.forEach(place ->
                place.series().forEach((slot, series) -> gathered.add(place.code(), place.name(), slot, series)));
        return Optional.of(provider);
    }

    private boolean toRatesPerWoman(RowReader rows, Provider provider) {
        List<Series> totals = rates(slot -> slot.order() <= Slot.ALL);
        List<Series> all = rates(slot -> true);
        if (all.isEmpty()) {
            return false;
        }
        Units units = new Units(totals);
        Integer asked = context.choices().unit();
        int power = asked != null && !(provider.hfdLayout() && units.isPerWoman())
                ? asked
                : units.power(meaning.unit(others.footer()), grid.name());
        if (power > 0) {
            all.forEach(series -> series.divide(power));
        }
        if (power > 0 || (meaning.date() == null && !provider.hfdLayout())) {
            note("Rates are " + Units.words(power) + (power > 0 ? ", and were converted to rates per woman." : "."));
        }
        rows.checkHighestRate(power);
        return true;
    }

    private List<Series> rates(Predicate<Slot> chosen) {
        return places.all().stream()
                .flatMap(place -> place.series().entrySet().stream())
                .filter(entry -> entry.getKey().quantity() == Quantity.RATES && chosen.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private void describe(@Nullable String namedByFile) {
        String contents = places.all().stream()
                .flatMap(place -> place.series().keySet().stream())
                .map(Slot::quantity)
                .distinct()
                .sorted()
                .map(Quantity::word)
                .collect(Collectors.joining(", "));
        List<String> unused = layout.others().stream()
                .map(layout.header()::cell)
                .filter(name -> !name.isEmpty())
                .map(Words::quoted)
                .toList();
        note("Read as " + layout.kind().words() + " (" + contents + ")."
                + (unused.isEmpty() ? "" : " Columns not used: " + Words.listed(unused) + "."));
        layout.others().stream()
                .filter(this::mayHoldValues)
                .forEach(column -> context.findings()
                        .add(new Finding(
                                Finding.Kind.COVERAGE,
                                grid.name(),
                                layout.header().number(),
                                "",
                                null,
                                "",
                                "column " + (column + 1) + " holds numbers, but "
                                        + Words.quoted(layout.header().cell(column))
                                        + " is neither a year nor an age, so it was left out.")));
        Shape shape = meaning.shape();
        if (shape == Shape.SQUARE && meaning.definition() == null && !layout.has(Role.DEFINITION)) {
            assume("the age definition is not stated, and was taken as completed years. If it is the age reached during"
                    + " the year, set --age-definition reached.");
        }
        if (namedByFile != null) {
            assume("no population is named, so it is called " + Words.quoted(namedByFile)
                    + ". Set --name to change that.");
        }
    }

    /** Whether an unused column of a wide table looks like one of its years or ages with a faulty header. */
    private boolean mayHoldValues(int column) {
        String header = layout.header().cell(column);
        return layout.kind() != Layout.Kind.LONG
                && column > Collections.min(layout.keys().values())
                && (layout.kind() == Layout.Kind.YEARS_ACROSS || header.matches("|.*\\d.*"))
                && !Vocabulary.isTotal(header)
                && layout.sample().stream().anyMatch(line -> CellNumbers.isNumber(line.cell(column)));
    }

    private void note(String note) {
        context.findings().note(grid.name(), note);
    }

    private void assume(String message) {
        context.findings().add(Finding.inFile(Finding.Kind.ASSUMPTION, grid.name(), message));
    }
}
