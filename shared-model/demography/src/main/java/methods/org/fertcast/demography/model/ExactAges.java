package org.fertcast.demography.model;

import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;

/**
 * The exact age that each of a range of single ages represents, such as 20.5 for age 20 in completed years. It also
 * holds the logarithms of the exact ages, which many curves need.
 */
final class ExactAges {
    private final double first;
    private final double[] logs;

    ExactAges(Range ages, AgeDefinition definition) {
        first = definition.exactAge(ages.first());
        logs = IntStream.range(0, ages.size())
                .mapToDouble(x -> Math.log(first + x))
                .toArray();
    }

    int count() {
        return logs.length;
    }

    double at(int index) {
        return first + index;
    }

    double log(int index) {
        return logs[index];
    }
}
