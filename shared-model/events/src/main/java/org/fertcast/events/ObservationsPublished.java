package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Objects;
import org.fertcast.demography.data.Population;

/**
 * Carries the observed data of one population, identified by their hash. Releases that hold the same values share one
 * event.
 *
 * @param sequence the position of the release that brought the values, in the numbered order of changes to the stored
 *     data; 0 if it is not known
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

    /**
     * Decodes the population. The caller takes its name from the release's list of populations, since this event has
     * none.
     */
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
