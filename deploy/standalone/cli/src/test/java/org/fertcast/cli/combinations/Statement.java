package org.fertcast.cli.combinations;

import java.util.List;

/** A property that must hold in every combination of inputs and options. */
interface Statement {
    /** All the properties that each random test case must satisfy, in the order of {@code docs/combinations.md}. */
    List<Statement> ALL = List.of(
            new PartsAddUp(),
            new BirthsAreRatesTimesWomen(),
            new EdgesAgree(),
            new SelectionAndOrderDoNotMatter(),
            new NothingIsDroppedSilently(),
            new WarningsReachResults(),
            new NotesAreTrue(),
            new LateRatesKeepTheForecast());

    /** Throws an {@link AssertionError} if this property does not hold for one random test case and its results. */
    void check(Trial trial);
}
