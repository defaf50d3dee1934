package org.fertcast.demography.forecast;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;

/**
 * The years after a forecast's origin that are wholly or partly known from the population's own totals (observed births
 * or TFRs, not by age).
 *
 * @param through the last month of those totals that the forecast used. If it used none, this is December of the last
 *     year after the origin for which it used other populations' TFRs. It is empty if it used neither.
 * @param estimated the years with a total for the whole year
 * @param partial the years with totals for only some months
 */
public record KnownYears(Optional<YearMonth> through, List<Integer> estimated, List<Integer> partial) {
    public static final KnownYears NONE = new KnownYears(Optional.empty(), List.of(), List.of());

    private static final String PART = "known";

    public KnownYears {
        estimated = List.copyOf(estimated);
        partial = List.copyOf(partial);
    }

    public static KnownYears of(Forecast forecast) {
        return of(forecast.jumpOff());
    }

    public static KnownYears of(Parameters jumpOff) {
        Parameters stored = jumpOff.part(PART);
        return stored.isEmpty()
                ? NONE
                : new KnownYears(
                        Optional.of(YearMonth.parse(stored.text("through"))),
                        years(stored.text("estimated")),
                        years(stored.text("partial")));
    }

    /**
     * Returns a copy of a forecast's starting data (the jump-off) with this record added. The record says which years
     * after the origin are known from observed total births or TFRs.
     */
    @Internal
    public Parameters addTo(Parameters jumpOff) {
        return through.map(month -> jumpOff.toBuilder()
                        .put(PART + ".through", month.toString())
                        .put(PART + ".estimated", text(estimated))
                        .put(PART + ".partial", text(partial))
                        .build())
                .orElse(jumpOff);
    }

    /** Returns the years that are known here or from a subregion's own births, which are {@code own}. */
    @Internal
    public KnownYears and(KnownYears own) {
        if (own.through.isEmpty()) {
            return this;
        }
        List<Integer> whole = Stream.concat(estimated.stream(), own.estimated.stream())
                .distinct()
                .sorted()
                .toList();
        return new KnownYears(
                Stream.concat(ownThrough().stream(), own.through.stream()).max(Comparator.naturalOrder()),
                whole,
                Stream.concat(partial.stream(), own.partial.stream())
                        .filter(year -> !whole.contains(year))
                        .distinct()
                        .sorted()
                        .toList());
    }

    /**
     * Returns the last month of the observed total births or TFRs that the forecast used; for a subregion, these
     * include the enclosing region's. It is empty if the only data from after the origin came from other populations.
     */
    public Optional<YearMonth> ownThrough() {
        return through.filter(month -> !estimated.isEmpty() || !partial.isEmpty());
    }

    /** Returns the last year that is known in full or in part; empty if none is. */
    @Internal
    public Optional<Integer> last() {
        return Stream.concat(estimated.stream(), partial.stream()).reduce(Math::max);
    }

    /**
     * Returns {@code estimated} if the forecast used the observed total births or TFR of the whole year,
     * {@code partly-estimated} if it used those of only some months, and otherwise {@code forecast}.
     */
    public String status(int year) {
        return estimated.contains(year) ? "estimated" : partial.contains(year) ? "partly-estimated" : "forecast";
    }

    private static String text(List<Integer> years) {
        return years.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static List<Integer> years(String text) {
        return text.isEmpty()
                ? List.of()
                : Arrays.stream(text.split(" ")).map(Integer::valueOf).toList();
    }
}
