package org.fertcast.support.http;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestQuery;

/**
 * The query parameters that one route reads, found from its annotations. Any other parameter is refused, since ignoring
 * it would answer a different question from the one that was asked.
 */
final class QueryParameters {
    static final String FORMAT = "format";

    private final SortedMap<String, Class<?>> types = new TreeMap<>();
    private final boolean choosesFormat;

    QueryParameters(Method route) {
        for (Parameter parameter : route.getParameters()) {
            add(parameter, parameter.getName(), parameter.getType());
        }
        if (route.isAnnotationPresent(SameForAllDatasets.class)) {
            types.put(DatasetParameter.NAME, String.class);
        }
        Produces produces = route.getAnnotation(Produces.class);
        choosesFormat = produces != null
                && List.of(produces.value()).contains(Answers.CSV)
                && types.putIfAbsent(FORMAT, String.class) == null;
    }

    /** Returns whether the route answers with a table, so that {@code format} can replace the Accept header. */
    boolean choosesFormat() {
        return choosesFormat;
    }

    /** Returns an error message if the query gives a path variable a different value from the one in the path. */
    static Optional<String> contradiction(Map<String, List<String>> path, Map<String, List<String>> query) {
        for (Map.Entry<String, List<String>> variable : path.entrySet()) {
            for (String value : query.getOrDefault(variable.getKey(), List.of())) {
                if (!value.isEmpty() && !variable.getValue().contains(value)) {
                    return Optional.of("'" + variable.getKey() + "' is '" + value + "' in the query, and '"
                            + String.join(",", variable.getValue()) + "' in the path.");
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns an error message if the query has a parameter that the route does not know, conflicting values for one
     * parameter, or an invalid boolean or format. Parameters whose names start with {@code _}, such as cache busters,
     * are not checked.
     */
    Optional<String> fault(Map<String, List<String>> query) {
        return new TreeMap<>(query)
                .entrySet().stream()
                        .filter(given ->
                                !given.getKey().isEmpty() && !given.getKey().startsWith("_"))
                        .flatMap(given -> fault(given.getKey(), given.getValue()).stream())
                        .findFirst();
    }

    private Optional<String> fault(String name, List<String> values) {
        Class<?> type = types.get(name);
        if (type == null) {
            return Optional.of(unknown(name));
        }
        if (!List.class.isAssignableFrom(type) && values.stream().distinct().count() > 1) {
            return Optional.of("'" + name + "' is given more than once. Separate the values of a list by commas.");
        }
        String value = values.isEmpty() ? "" : values.get(0);
        if ((type == boolean.class || type == Boolean.class) && !value.matches("(?i)true|false")) {
            return Optional.of("'" + name + "' is true or false, not '" + value + "'.");
        }
        if (choosesFormat && name.equals(FORMAT) && !value.matches("csv|json")) {
            return Optional.of("The format is csv or json, not '" + value + "'.");
        }
        return Optional.empty();
    }

    private String unknown(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return "There is no query parameter '" + name + "' here. "
                + types.keySet().stream()
                        .min(Comparator.comparingInt(known -> editDistance(lower, known)))
                        .map(nearest -> "The nearest is '" + nearest + "'. This route takes "
                                + String.join(", ", types.keySet()) + ".")
                        .orElse("This route takes none.");
    }

    private void add(AnnotatedElement element, String ownName, Class<?> type) {
        RestQuery query = element.getAnnotation(RestQuery.class);
        QueryParam standard = element.getAnnotation(QueryParam.class);
        if (query != null) {
            types.put(query.value().isEmpty() ? ownName : query.value(), type);
        } else if (standard != null) {
            types.put(standard.value(), type);
        } else if (element.isAnnotationPresent(BeanParam.class)) {
            for (Class<?> bean = type; bean != null; bean = bean.getSuperclass()) {
                for (Field field : bean.getDeclaredFields()) {
                    add(field, field.getName(), field.getType());
                }
            }
        }
    }

    /** Returns the Levenshtein distance: the fewest insertions, deletions and replacements of single characters. */
    private static int editDistance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
