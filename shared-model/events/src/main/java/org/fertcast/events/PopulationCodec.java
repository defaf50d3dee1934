package org.fertcast.events;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;

/**
 * Converts a population's rates, births and exposures to and from named arrays, the form in which events carry them.
 */
final class PopulationCodec {
    private PopulationCodec() {}

    static Parameters encode(Population population) {
        Parameters.Builder out = Parameters.builder()
                .put("definition", population.definition().name())
                .part("period", encode(population.period()))
                .put("orders", population.orders().size());
        LexisTable cohort = population.cohort();
        if (cohort != null) {
            out.part("cohort", encode(cohort));
        }
        for (int i = 0; i < population.orders().size(); i++) {
            out.part(
                    "order" + (i + 1),
                    encode(LexisTable.ofRates(population.orders().get(i))));
        }
        return out.build();
    }

    static Population decode(String code, String name, Parameters in) {
        Parameters cohort = in.part("cohort");
        return new Population(
                code,
                name,
                AgeDefinition.valueOf(in.text("definition")),
                table(in.part("period")),
                cohort.isEmpty() ? null : table(cohort),
                IntStream.rangeClosed(1, in.integer("orders"))
                        .mapToObj(order -> table(in.part("order" + order)).rates())
                        .toList());
    }

    static Parameters encode(LexisTable table) {
        Surface rates = table.rates();
        Parameters.Builder out = Parameters.builder()
                .put("firstYear", rates.firstYear())
                .put(
                        "ageBounds",
                        rates.ages().bounds().stream()
                                .mapToDouble(Integer::doubleValue)
                                .toArray())
                .put("rates", rates.toArray());
        Optional.ofNullable(table.births()).ifPresent(births -> out.put("births", births.toArray()));
        Optional.ofNullable(table.exposure()).ifPresent(exposure -> out.put("exposure", exposure.toArray()));
        return out.build();
    }

    static LexisTable table(Parameters in) {
        AgeGroups ages = new AgeGroups(Arrays.stream(in.vector("ageBounds"))
                .mapToObj(bound -> (int) bound)
                .toList());
        Function<String, Surface> surface = name -> new Surface(in.integer("firstYear"), ages, in.matrix(name));
        return new LexisTable(
                surface.apply("rates"),
                in.has("births") ? surface.apply("births") : null,
                in.has("exposure") ? surface.apply("exposure") : null);
    }
}
