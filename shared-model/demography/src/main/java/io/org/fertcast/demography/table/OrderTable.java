package org.fertcast.demography.table;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.BirthOrders;
import org.fertcast.demography.data.Population;
import org.jspecify.annotations.Nullable;

/** Tabulates the TFR, the mean age at birth and the tempo-adjusted TFR for each birth order. */
public final class OrderTable {
    public static final List<String> COLUMNS = List.of("population", "year", "order", "tfr", "mab", "adjusted_tfr");

    private OrderTable() {}

    /**
     * Builds the table, with a row for each population, year and birth order. A population without orders has no rows.
     */
    public static Table of(List<Population> populations, @Nullable Range years) {
        return new Table(
                COLUMNS,
                populations.stream()
                        .flatMap(population -> BirthOrders.of(population).stream()
                                .filter(one -> Range.allows(years, one.year()))
                                .map(one -> Row.of(
                                        population.code(),
                                        one.year(),
                                        one.order(),
                                        one.tfr(),
                                        one.mab(),
                                        one.adjustedTfr()))));
    }
}
