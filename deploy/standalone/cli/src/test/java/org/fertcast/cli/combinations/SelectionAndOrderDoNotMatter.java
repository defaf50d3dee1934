package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;

/** Checks that a place's numbers depend neither on which populations are requested nor on the order of input rows. */
final class SelectionAndOrderDoNotMatter implements Statement {
    @Override
    public void check(Trial trial) {
        if (!trial.takes("selection", 0.2)) {
            return;
        }
        trial.subject().ifPresent(place -> {
            Printed first = trial.command().succeeded();
            Printed second = trial.forecastCommand(trial.shuffledFiles, otherSelection(trial.draw, place))
                    .succeeded();
            assertThat(first.lines(place))
                    .as("the rows of %s in %s", place, first)
                    .isNotEmpty();
            EdgesAgree.assertSameLines(
                    second.lines(place), first.lines(place), second.commandLine() + "\nand of " + first.commandLine());
        });
    }

    /**
     * Returns a selection of places that differs from the random test case's own: the place alone if the test case asks
     * for all places, and otherwise the place and one other.
     */
    private static List<String> otherSelection(Draw draw, String place) {
        return draw.named.isEmpty()
                ? List.of(place)
                : Stream.concat(
                                draw.dice("selection").shuffled(draw.shown()).stream()
                                        .filter(other -> !other.equals(place))
                                        .limit(1),
                                Stream.of(place))
                        .toList();
    }
}
