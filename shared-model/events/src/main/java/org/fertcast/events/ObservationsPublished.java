package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Objects;
import org.fertcast.demography.data.Population;

/**
 * The values of one population, named by their hash. Releases that hold the same values share one event.
 *
 * @param sequence of the release that brought them; 0 if not known
 */
public record ObservationsPublished(
        String population,
        String hash,
        Packed data,

        @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        long sequence)
        implements Event {
    public ObservationsPublished {
        Objects.requireNonNull(hash, "hash");
        Objects.requireNonNull(data, "data");
    }

    public ObservationsPublished(String population, String hash, Packed data) {
        this(population, hash, data, 0);
    }

    public ObservationsPublished at(long newSequence) {
        return new ObservationsPublished(population, hash, data, newSequence);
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
