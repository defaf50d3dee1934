package org.fertcast.demography.study;

import java.util.List;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;

/** Lists all studies, each of which reproduces published results on the user's data, and finds one by its id. */
public final class Studies {
    private static final List<Study> ALL = List.of(
            new SchmertmannStudy(),
            new DeBeerStudy(),
            new EdievStudy(),
            new ShangStudy(),
            new CohortCompletionStudy(),
            new HiltonStudy(),
            new WppStudy(),
            new OutsideForecastsStudy());

    private Studies() {}

    public static List<Study> all() {
        return ALL;
    }

    public static Study get(String id) {
        return ALL.stream()
                .filter(study -> study.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no study '" + id + "'. The studies are "
                        + ALL.stream().map(Study::id).collect(Collectors.joining(", ")) + "."));
    }
}
