package org.fertcast.events;

import java.util.Objects;
import org.fertcast.demography.data.Population;

/** The values of one population, named by their hash. Releases that hold the same values share one event. */
public record ObservationsPublished(String population, String hash, Packed data) implements Event {
    public ObservationsPublished {
        Objects.requireNonNull(hash, "hash");
        Objects.requireNonNull(data, "data");
    }

    public static ObservationsPublished of(Population population) {
        return new ObservationsPublished(
                population.code(), population.hash(), Packed.of(PopulationCodec.encode(population)));
    }

    /** The name is not part of the values; the manifest has it. */
    public Population toPopulation(String name) {
        return PopulationCodec.decode(population, name, data.unpack());
    }

    @Override
    public String topic() {
        return Topics.OBSERVATIONS;
    }

    @Override
    public String key() {
        return population;
    }
}
