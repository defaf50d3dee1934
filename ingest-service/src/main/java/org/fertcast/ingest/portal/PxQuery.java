package org.fertcast.ingest.portal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.Labels;
import org.fertcast.ingest.portal.PxApi.Choice;
import org.fertcast.ingest.portal.PxApi.Variable;
import org.fertcast.ingest.source.CheckFailed;
import org.jspecify.annotations.Nullable;

/**
 * The settings' query, completed from a PxWeb table's metadata. The periods always come from the metadata, because a
 * query that is copied from a portal lists the years of that day, and would never bring a new one.
 *
 * @param choices the choices for the variables other than the time
 * @param time the id of the time variable
 * @param periods the codes of the periods to download
 */
record PxQuery(List<Variable> variables, List<Choice> choices, String time, List<String> periods) {
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(1[6-9]|2[01])\\d\\d");
    private static final Pattern EXPRESSION = Pattern.compile("[*?(]");

    /** With no choice given, every value of every variable is chosen, since the portal would send only an extract. */
    static PxQuery of(List<Variable> variables, List<Choice> given, @Nullable Integer since) {
        Variable time = variables.stream()
                .filter(Variable::time)
                .findFirst()
                .or(() -> variables.stream().filter(PxQuery::holdsYears).findFirst())
                .orElseThrow(
                        () -> new CheckFailed("The address gives no metadata of a PxWeb table with a time variable."));
        List<Choice> choices = new ArrayList<>();
        for (Choice choice : given) {
            String id = variable(variables, choice.variable()).id();
            if (!id.equals(time.id()) && !choice.values().isEmpty()) {
                choices.add(new Choice(id, choice.grouping(), choice.values()));
            }
        }
        boolean hasAge = choices.stream()
                .anyMatch(choice ->
                        Labels.areAges(variable(variables, choice.variable()).labels()));
        for (Variable variable : variables) {
            // A sum over the ages has no rates, and a sum over the sexes would pass for the women.
            boolean needed = Labels.areSexes(variable.labels()) || (!hasAge && Labels.areAges(variable.labels()));
            if (!variable.equals(time)
                    && (given.isEmpty() || !variable.optional() || needed)
                    && choices.stream().noneMatch(choice -> choice.variable().equals(variable.id()))) {
                choices.add(new Choice(variable.id(), "", Choice.ALL));
            }
        }
        List<String> periods = IntStream.range(0, time.codes().size())
                .filter(i -> since == null || year(time, i).orElse(since) >= since)
                .mapToObj(time.codes()::get)
                .toList();
        if (periods.isEmpty()) {
            throw new CheckFailed(
                    "The table is empty: it has no period" + (since == null ? "." : " since " + since + "."));
        }
        return new PxQuery(variables, choices, time.id(), periods);
    }

    /** Returns all choices of a request for the given periods. */
    List<Choice> during(List<String> some) {
        return Stream.concat(choices.stream(), Stream.of(new Choice(time, "", some)))
                .toList();
    }

    /** Refuses a reply that holds other cells than were asked for, such as the portal's default extract. */
    void requireAnswered(List<String> some, Cube reply) {
        for (Choice choice : during(some)) {
            Set<String> sent = folded(reply.codes(choice.variable()));
            if (sent.isEmpty() || !expected(choice).map(sent::equals).orElse(true)) {
                throw new CheckFailed("The reply has other values of '" + choice.variable()
                        + "' than were asked for. It may be the portal's default extract.");
            }
        }
    }

    /** Returns the codes that a choice selects, or empty if only the portal can tell. */
    private Optional<Set<String>> expected(Choice choice) {
        if (!choice.grouping().isEmpty()) {
            return Optional.empty();
        }
        List<String> all = variable(variables, choice.variable()).codes();
        if (choice.values().equals(Choice.ALL)) {
            // Version 1 leaves the codes of a very long variable out of the metadata.
            return all.isEmpty() ? Optional.empty() : Optional.of(folded(all));
        }
        return choice.values().stream().anyMatch(EXPRESSION.asPredicate()) && !all.containsAll(choice.values())
                ? Optional.empty()
                : Optional.of(folded(choice.values()));
    }

    private static Variable variable(List<Variable> variables, String id) {
        return variables.stream()
                .filter(variable -> variable.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new CheckFailed("The table has no variable '" + id + "'. It has "
                        + variables.stream().map(Variable::id).collect(Collectors.joining(", ")) + "."));
    }

    private static boolean holdsYears(Variable variable) {
        return !variable.labels().isEmpty()
                && variable.labels().stream()
                        .allMatch(label -> YEAR.matcher(label).lookingAt());
    }

    /** Returns a period's year. The label is tried first, since some portals number their periods from zero. */
    private static Optional<Integer> year(Variable time, int period) {
        String label = period < time.labels().size() ? time.labels().get(period) : "";
        return YEAR.matcher(label + " " + time.codes().get(period))
                .results()
                .findFirst()
                .map(year -> Integer.parseInt(year.group()));
    }

    private static Set<String> folded(List<String> codes) {
        return codes.stream().map(code -> code.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    }
}
