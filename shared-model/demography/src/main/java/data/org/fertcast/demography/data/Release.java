package org.fertcast.demography.data;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;

/**
 * The values of one version of a dataset: its populations, in the order of their codes, and their supplements (observed
 * total births or TFRs, future women and the hierarchy of regions).
 */
public record Release(List<Population> populations, Supplements supplements) {
    public static final Release EMPTY = new Release(List.of());

    private static final int CODES_LISTED = 60;

    public Release {
        populations = populations.stream()
                .sorted(Comparator.comparing(Population::code))
                .toList();
        if (populations.stream().map(Population::code).distinct().count() < populations.size()) {
            throw new IllegalArgumentException("A release holds each population once");
        }
    }

    public Release(List<Population> populations) {
        this(populations, Supplements.NONE);
    }

    public Release with(Supplements others) {
        return new Release(populations, others);
    }

    public List<String> codes() {
        return populations.stream().map(Population::code).toList();
    }

    public Optional<Population> find(String code) {
        int low = 0;
        int high = populations.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = populations.get(middle).code().compareTo(code);
            if (order == 0) {
                return Optional.of(populations.get(middle));
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return Optional.empty();
    }

    /** Returns the population with this code, or throws an error that lists the release's codes. */
    public Population get(String code) {
        return find(code).orElseThrow(() -> {
            int unlisted = populations.size() - CODES_LISTED;
            return new BadInputException(supplements
                    .territory()
                    .whereIs(code)
                    .orElseGet(() -> "There is no population '" + code + "'. The data hold "
                            + codes().stream().limit(CODES_LISTED).collect(Collectors.joining(", "))
                            + (unlisted > 0 ? " and " + unlisted + " more." : ".")));
        });
    }
}
