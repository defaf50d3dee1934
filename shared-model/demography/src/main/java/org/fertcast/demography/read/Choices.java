package org.fertcast.demography.read;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/**
 * The reading options, checked and typed. Null or empty is not given.
 *
 * @param unit as a power of ten
 * @param select values by column, both as {@link Words#plain} has them
 */
record Choices(
        @Nullable Integer unit,
        @Nullable AgeDefinition definition,
        String sheet,
        String name,
        String populationColumn,
        String valueColumn,
        @Nullable Quantity content,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        Map<String, String> select,
        Duplicates duplicates,
        boolean missingIsZero) {

    static Choices of(ReadOptions options) {
        Map<String, String> values = options.values();
        return new Choices(
                choice(
                        values,
                        ReadOptions.UNIT,
                        List.of("1", "100", "1000", "10000", "100000"),
                        List.of(0, 2, 3, 4, 5)),
                choice(
                        values,
                        ReadOptions.AGE_DEFINITION,
                        List.of("completed", "reached"),
                        List.of(AgeDefinition.COMPLETED, AgeDefinition.REACHED)),
                values.getOrDefault(ReadOptions.SHEET, ""),
                values.getOrDefault(ReadOptions.NAME, ""),
                Words.plain(values.getOrDefault(ReadOptions.POPULATION_COLUMN, "")),
                Words.plain(values.getOrDefault(ReadOptions.VALUE_COLUMN, "")),
                choice(values, ReadOptions.CONTENT, List.of("rates", "births", "women"), List.of(Quantity.values())),
                choice(values, ReadOptions.DECIMAL, List.of("point", "comma"), List.of('.', ',')),
                encoding(values.get(ReadOptions.ENCODING)),
                select(values.getOrDefault(ReadOptions.SELECT, "")),
                Objects.requireNonNullElse(
                        choice(
                                values,
                                ReadOptions.DUPLICATES,
                                List.of("refuse", "first", "last"),
                                List.of(Duplicates.values())),
                        Duplicates.REFUSE),
                Objects.equals(
                        choice(values, ReadOptions.MISSING, List.of("keep", "zero"), List.of(false, true)), true));
    }

    private static <T> @Nullable T choice(
            Map<String, String> values, String option, List<String> words, List<T> meanings) {
        String value = values.get(option);
        if (value == null) {
            return null;
        }
        int index = words.indexOf(Words.plain(value).replace(" ", ""));
        if (index < 0) {
            throw new BadInputException("The option --" + option + " takes " + String.join(", ", words) + ", not "
                    + Words.quoted(value) + ".");
        }
        return meanings.get(index);
    }

    private static @Nullable Charset encoding(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "The option --encoding takes a code page such as windows-1250, not " + Words.quoted(name + "")
                            + ".",
                    e);
        }
    }

    private static Map<String, String> select(String text) {
        Map<String, String> select = new LinkedHashMap<>();
        for (String pair : text.isEmpty() ? new String[0] : text.split(";", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2) {
                throw new BadInputException("The option --select takes COLUMN=VALUE, not " + Words.quoted(pair) + ".");
            }
            select.put(Words.plain(sides[0]), Words.plain(sides[1]));
        }
        return select;
    }
}
