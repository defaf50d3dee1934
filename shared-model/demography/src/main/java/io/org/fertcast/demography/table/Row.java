package org.fertcast.demography.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a table. A cell is a text, a number, or null for missing; NaN is stored as null. */
public record Row(List<@Nullable Object> cells) {
    public static Row of(@Nullable Object... cells) {
        List<@Nullable Object> kept = new ArrayList<>(cells.length);
        for (Object cell : cells) {
            kept.add(cell instanceof Double number && !Double.isFinite(number) ? null : cell);
        }
        return new Row(Collections.unmodifiableList(kept));
    }
}
