package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;

/** A place's numbers do not depend on which populations are asked for, or on the order of the rows in any file. */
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

    /** The place alone if the draw asks for all, and otherwise the place with one more. */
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
