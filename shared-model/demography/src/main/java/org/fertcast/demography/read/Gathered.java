package org.fertcast.demography.read;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fertcast.demography.core.BadInputException;

/** The series of all files, by population. Codes that differ only in letter case are one population. */
final class Gathered {
    /** One population's series. */
    record Entry(String code, String name, Map<Slot, Series> series) {}

    private final Context context;
    private final Map<String, Entry> entries = new TreeMap<>();

    Gathered(Context context) {
        this.context = context;
    }

    /** Hands the populations over one at a time, so that each one's series can be freed. */
    void drain(Consumer<Entry> consumer) {
        for (Iterator<Entry> each = entries.values().iterator(); each.hasNext(); each.remove()) {
            consumer.accept(each.next());
        }
    }

    void add(String code, String name, Slot slot, Series added) {
        Entry entry = entries.computeIfAbsent(code.toLowerCase(Locale.ROOT), key -> {
            context.budget().spend(Limits.POPULATIONS, 1, added.file());
            return new Entry(code, name, new HashMap<>());
        });
        Series before = entry.series().putIfAbsent(slot, added);
        if (before != null) {
            merge(entry.code(), before, added);
        }
    }

    private void merge(String code, Series before, Series added) {
        LocalDate first = before.date();
        LocalDate second = added.date();
        if (first != null && second != null && !first.equals(second)) {
            throw new BadInputException(before.file() + " (" + first + ") and " + added.file() + " (" + second
                    + ") are two releases of " + code + ". Read one release at a time.");
        }
        before.alsoFrom(added);
        added.forEach((year, age, value) -> context.choices()
                .duplicates()
                .put(
                        before,
                        year,
                        age,
                        value,
                        (kind, message) -> context.findings()
                                .add(new Finding(kind, added.file(), null, code, year, age.toString(), message)),
                        () -> " The first is in " + before.file() + "."));
    }
}
