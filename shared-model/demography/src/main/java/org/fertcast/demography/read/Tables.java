package org.fertcast.demography.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.simulate.SimulatedData;

/** Reads one of HFD's text files. */
final class Tables {
    private static final Map<String, Quantity> VALUES =
            Map.of("ASFR", Quantity.RATES, "Total", Quantity.BIRTHS, "Exposure", Quantity.WOMEN);
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d*)?([eE]-?\\d\\d?)?");

    private final Input input;
    private final Context context;
    private final Map<String, Map<Slot, Series>> series = new LinkedHashMap<>();
    private final Map<String, AgeLabel> ages = new HashMap<>();

    private Tables(Input input, Context context) {
        this.input = input;
        this.context = context;
    }

    static List<Provider> read(Input input, Context context, Gathered gathered) {
        try (InputStream in = input.opener().open()) {
            return new Tables(input, context).read(new TextDecoder(in, null, input.name(), context.budget()), gathered);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Provider> read(TextDecoder text, Gathered gathered) throws IOException {
        Rows rows = new BlankRows(text);
        List<Line> above = new ArrayList<>();
        Line header = rows.next();
        while (header != null
                && above.size() < 3
                && !List.of("Code", "Year", "Cohort").contains(header.cell(0))) {
            above.add(header);
            header = rows.next();
        }
        HfdName name = HfdName.of(input.stem());
        Quantity quantity = header == null ? null : VALUES.get(header.cell(header.filled() - 1));
        if (header == null || quantity == null || Collections.disjoint(header.cells(), List.of("Age", "ARDY"))) {
            if (name != null && !input.stem().endsWith("bo")) {
                throw new BadInputException(input.name() + ", line 1: HFD's header is missing; the file is truncated.");
            }
            context.findings().ignore(input.name(), "a summary or another table that is not used");
            return List.of();
        }
        Heading heading = Heading.of(above, input.name());
        Truncation truncation = new Truncation(input.name(), true);
        for (Line line = rows.next(); line != null; line = rows.next()) {
            read(line, header.cells(), quantity, name == null ? input.stem() : name.code(), heading, truncation);
        }
        truncation.check(text.endsInMidLine());
        if (series.isEmpty()) {
            throw refusal(header, "there are no values after the header; the file is truncated.");
        }
        series.forEach((code, slots) ->
                slots.forEach((slot, values) -> gathered.add(code, PopulationNames.of(code), slot, values)));
        boolean simulated = heading.title().startsWith("Simulated");
        return List.of(new Provider(input.name(), true, simulated, simulated ? SimulatedData.CITATION : Provider.HFD));
    }

    private void read(
            Line line, List<String> header, Quantity quantity, String named, Heading heading, Truncation truncation) {
        if (line.filled() != header.size()) {
            throw refusal(line, "the line has " + line.filled() + " of " + header.size() + " fields. Is it truncated?");
        }
        String code = header.contains("Code") ? line.cell(0) : named;
        boolean byYear = header.contains("Year");
        int year = year(line, line.cell(header.indexOf(byYear ? "Year" : "Cohort")));
        String label = line.cell(Math.max(header.indexOf("Age"), header.indexOf("ARDY")));
        AgeLabel age = ages.computeIfAbsent(label, AgeLabel::of);
        String text = line.cell(header.size() - 1);
        if (age == null) {
            throw refusal(line, Words.quoted(label) + " is not an age.");
        }
        truncation.saw(line, code, year, age);
        if (text.equals(".")) {
            return;
        }
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= 0) || (quantity == Quantity.RATES && value > 1)) {
            throw refusal(line, Words.quoted(text) + " is negative, too large or not a number.");
        }
        Shape shape = !byYear ? Shape.HORIZONTAL : header.contains("ARDY") ? Shape.VERTICAL : Shape.SQUARE;
        if (shape == Shape.SQUARE && header.contains("Cohort")) {
            boolean lower = age.open()
                    ? age.first() > 35
                    : year - year(line, line.cell(header.indexOf("Cohort"))) == age.first();
            shape = lower ? Shape.LOWER_TRIANGLE : Shape.UPPER_TRIANGLE;
            if (age.open()) {
                series(code, lower ? Shape.UPPER_TRIANGLE : Shape.LOWER_TRIANGLE, quantity, heading)
                        .put(year, age, 0);
            }
        }
        context.choices()
                .duplicates()
                .put(
                        series(code, shape, quantity, heading),
                        year,
                        age,
                        value,
                        (kind, message) -> context.findings()
                                .add(new Finding(kind, input.name(), line.number(), code, year, label, message)),
                        () -> "");
    }

    private Series series(String code, Shape shape, Quantity quantity, Heading heading) {
        return series.computeIfAbsent(code, added -> new LinkedHashMap<>())
                .computeIfAbsent(
                        new Slot(shape, quantity, Slot.ALL),
                        added -> new Series(input.name(), heading.date(), context.budget()));
    }

    private int year(Line line, String text) {
        if (text.length() != 4 || !text.chars().allMatch(Character::isDigit)) {
            throw refusal(line, Words.quoted(text) + " is not a year.");
        }
        return Integer.parseInt(text);
    }

    private BadInputException refusal(Line line, String cause) {
        return new BadInputException(input.name() + ", line " + line.number() + ": " + cause);
    }
}
