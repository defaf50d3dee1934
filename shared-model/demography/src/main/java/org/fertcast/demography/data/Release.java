package org.fertcast.demography.data;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.BadInputException;

/** The values of one version of a dataset: its populations, in the order of their codes. */
public record Release(List<Population> populations) {
    public static final Release EMPTY = new Release(List.of());

    public Release {
        populations = populations.stream()
                .sorted(Comparator.comparing(Population::code))
                .toList();
        if (populations.stream().map(Population::code).distinct().count() < populations.size()) {
            throw new IllegalArgumentException("A release holds each population once");
        }
    }

    public List<String> codes() {
        return populations.stream().map(Population::code).toList();
    }

    public Optional<Population> find(String code) {
        return populations.stream()
                .filter(population -> population.code().equals(code))
                .findFirst();
    }

    /** The population with this code, or an error that lists the codes there are. */
    public Population get(String code) {
        return find(code)
                .orElseThrow(() -> new BadInputException(
                        "There is no population '" + code + "'. The data hold " + String.join(", ", codes()) + "."));
    }
}
