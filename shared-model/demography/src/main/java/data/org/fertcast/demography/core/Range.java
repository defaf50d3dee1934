package org.fertcast.demography.core;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Whole numbers from {@code first} to {@code last}, both included: years, origins, ages or horizons. */
public record Range(int first, int last) {
    private static final Pattern TEXT = Pattern.compile("\\s*(\\d{1,4})\\s*(?:-\\s*(\\d{1,4})\\s*)?");

    public Range {
        if (last < first) {
            throw new BadInputException("The range " + first + "-" + last + " ends before it starts.");
        }
    }

    /** Parses a single number {@code N} or a range {@code A-B}. */
    public static Range parse(String text) {
        Matcher match = TEXT.matcher(text);
        if (!match.matches()) {
            throw new BadInputException("'" + text + "' is neither a number N nor a range A-B.");
        }
        int first = Integer.parseInt(match.group(1));
        return new Range(first, match.group(2) == null ? first : Integer.parseInt(match.group(2)));
    }

    /** Returns whether the value lies in the range {@code filter}. A null filter allows every value. */
    public static boolean allows(@Nullable Range filter, int value) {
        return filter == null || filter.contains(value);
    }

    public boolean contains(int value) {
        return first <= value && value <= last;
    }

    public int size() {
        return last - first + 1;
    }

    public IntStream stream() {
        return IntStream.rangeClosed(first, last);
    }

    @Override
    public String toString() {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }

    /** Divides ascending numbers into their runs of consecutive ones. */
    @Internal
    public static List<Range> runs(List<Integer> numbers) {
        List<Range> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= numbers.size(); i++) {
            if (i == numbers.size() || numbers.get(i) != numbers.get(i - 1) + 1) {
                runs.add(new Range(numbers.get(start), numbers.get(i - 1)));
                start = i;
            }
        }
        return runs;
    }
}
