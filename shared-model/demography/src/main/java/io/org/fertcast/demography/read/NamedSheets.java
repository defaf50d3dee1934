package org.fertcast.demography.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Book;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Options;

/**
 * Picks the sheets that the option {@code sheet} names or numbers, several joined by semicolons. Each name need only be
 * in one of the workbooks that are read together, and a workbook with none of them is read as if none were named.
 */
final class NamedSheets {

    private final String wanted;
    private final Set<String> found = new HashSet<>();
    private final Set<Sheet> picked = new HashSet<>();
    private List<Sheet> lastBook = List.of();

    NamedSheets(String wanted) {
        this.wanted = wanted;
    }

    /** Returns the named sheets of a file, or else all its visible sheets. */
    List<Sheet> in(Book book) {
        List<Sheet> all = book.sheets();
        Set<Sheet> own = new LinkedHashSet<>();
        if (!wanted.isEmpty()
                && !wanted.equals(Options.ALL_SHEETS)
                && !all.get(0).title().isEmpty()) {
            lastBook = all;
            for (String name : find(all, wanted).isPresent() ? List.of(wanted) : names()) {
                find(all, name).ifPresent(sheet -> {
                    found.add(name);
                    own.add(sheet);
                });
            }
        }
        picked.clear();
        picked.addAll(own);
        return own.isEmpty() ? all.stream().filter(sheet -> !sheet.hidden()).toList() : List.copyOf(own);
    }

    /** Returns whether the user asked for these sheets of the latest file, by their names or by asking for all. */
    boolean picks(List<Sheet> sheets) {
        return wanted.equals(Options.ALL_SHEETS) || picked.containsAll(sheets);
    }

    boolean anyFound() {
        return !found.isEmpty();
    }

    /** Throws if workbooks were read and a name was in none of them. */
    void requireFound() {
        for (String name : names()) {
            if (!lastBook.isEmpty() && !found.contains(wanted) && !found.contains(name)) {
                throw new BadInputException(lastBook.get(0).input().name() + " has no sheet " + Words.quoted(name)
                        + ". Its sheets are "
                        + Words.allQuoted(lastBook.stream().map(Sheet::title).toList()) + ".");
            }
        }
    }

    private List<String> names() {
        return Arrays.stream(wanted.split(";", -1)).map(String::strip).toList();
    }

    private static Optional<Sheet> find(List<Sheet> all, String name) {
        return all.stream()
                .filter(sheet -> name.equalsIgnoreCase(sheet.title()))
                .findFirst()
                .or(() -> IntStream.range(0, all.size())
                        .filter(i -> name.equals(Integer.toString(i + 1)))
                        .mapToObj(all::get)
                        .findFirst());
    }
}
