package org.fertcast.demography.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Named numbers, vectors, matrices and texts: the immutable form in which fits and distributions are kept. */
public final class Parameters {
    public static final Parameters NONE = builder().build();

    /** The numeric values by name. A number is a 1 x 1 matrix and a vector is one row. Rows may differ in length. */
    private final SortedMap<String, double[][]> arrays;

    private final SortedMap<String, String> texts;

    private Parameters(SortedMap<String, double[][]> arrays, SortedMap<String, String> texts) {
        this.arrays = Collections.unmodifiableSortedMap(new TreeMap<>(arrays));
        this.texts = Collections.unmodifiableSortedMap(new TreeMap<>(texts));
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that already holds these parameters. */
    public Builder toBuilder() {
        Builder builder = builder();
        builder.arrays.putAll(arrays);
        builder.texts.putAll(texts);
        return builder;
    }

    public boolean has(String name) {
        return arrays.containsKey(name) || texts.containsKey(name);
    }

    public double number(String name) {
        return stored(name)[0][0];
    }

    public int integer(String name) {
        return (int) number(name);
    }

    public double[] vector(String name) {
        return stored(name)[0].clone();
    }

    public double[][] matrix(String name) {
        return copy(stored(name));
    }

    public String text(String name) {
        return Objects.requireNonNull(texts.get(name), () -> "No text named " + name);
    }

    /** Returns the parameters that {@link Builder#part} nested under the prefix, which are empty if there are none. */
    public Parameters part(String prefix) {
        Builder part = builder();
        int cut = prefix.length() + 1;
        // '/' follows '.', so these ranges hold exactly the names that start with "prefix."
        arrays.subMap(prefix + ".", prefix + "/").forEach((name, value) -> part.arrays.put(name.substring(cut), value));
        texts.subMap(prefix + ".", prefix + "/").forEach((name, value) -> part.texts.put(name.substring(cut), value));
        return part.build();
    }

    /** Returns these parameters less those that {@link Builder#part} nested under the prefix. */
    public Parameters without(String prefix) {
        Builder rest = toBuilder();
        rest.arrays.subMap(prefix + ".", prefix + "/").clear();
        rest.texts.subMap(prefix + ".", prefix + "/").clear();
        return rest.build();
    }

    public boolean isEmpty() {
        return arrays.isEmpty() && texts.isEmpty();
    }

    public Set<String> arrayNames() {
        return arrays.keySet();
    }

    public Map<String, String> texts() {
        return texts;
    }

    /** Estimates the memory that these parameters occupy, in bytes. */
    public int bytes() {
        long total = 256L + 128L * texts.size();
        for (double[][] matrix : arrays.values()) {
            total += 96;
            for (double[] row : matrix) {
                total += 24 + 8L * row.length;
            }
        }
        return (int) Math.min(total, Integer.MAX_VALUE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameters that
                && texts.equals(that.texts)
                && arrays.keySet().equals(that.arrays.keySet())
                && arrays.keySet().stream().allMatch(name -> Arrays.deepEquals(stored(name), that.stored(name)));
    }

    @Override
    public int hashCode() {
        return Objects.hash(texts, arrays.keySet());
    }

    @Override
    public String toString() {
        return "Parameters" + arrays.keySet() + texts;
    }

    private double[][] stored(String name) {
        return Objects.requireNonNull(arrays.get(name), () -> "No parameter named " + name);
    }

    private static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int row = 0; row < copy.length; row++) {
            copy[row] = matrix[row].clone();
        }
        return copy;
    }

    /** Collects parameters; arrays are copied on the way in. */
    public static final class Builder {
        private final SortedMap<String, double[][]> arrays = new TreeMap<>();
        private final SortedMap<String, String> texts = new TreeMap<>();

        private Builder() {}

        public Builder put(String name, double value) {
            return put(name, new double[] {value});
        }

        public Builder put(String name, double[] vector) {
            return put(name, new double[][] {vector});
        }

        public Builder put(String name, double[][] matrix) {
            arrays.put(name, copy(matrix));
            return this;
        }

        public Builder put(String name, String text) {
            texts.put(name, text);
            return this;
        }

        /** Adds a matrix rounded to single precision (seven digits), which halves its stored size. */
        public Builder putRounded(String name, double[][] matrix) {
            double[][] rounded = copy(matrix);
            for (double[] row : rounded) {
                for (int i = 0; i < row.length; i++) {
                    row[i] = (float) row[i];
                }
            }
            arrays.put(name, rounded);
            return this;
        }

        /** Nests other parameters under {@code prefix.name}. */
        public Builder part(String prefix, Parameters part) {
            part.arrays.forEach((name, value) -> arrays.put(prefix + "." + name, value));
            part.texts.forEach((name, value) -> texts.put(prefix + "." + name, value));
            return this;
        }

        public Parameters build() {
            return new Parameters(arrays, texts);
        }
    }
}
