package org.fertcast.ingest.release;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Says what a dataset holds, with plain maps and no database. A release is nothing but its values. */
final class DatasetModel {
    static final String WHOLE = "Nation";

    /**
     * A dataset's values, or an upload's.
     *
     * @param rates the level of each place's rates by year
     * @param months the births by place and month, as in {@code A 9}
     * @param women the level of each place's future women
     * @param parts the places that are parts of the whole
     */
    record Values(
            Map<String, Map<Integer, Integer>> rates,
            Map<String, Integer> months,
            Map<String, Integer> women,
            Set<String> parts) {
        static final Values NONE = new Values(Map.of(), Map.of(), Map.of(), Set.of());
    }

    /** An upload. Its {@code parts} are its own places if it names the whole. A mapping is keyed by its layout. */
    record Sent(Values values, String removed, MergeRule merge, Map<String, String> mappings) {}

    /**
     * A release as one upload made it.
     *
     * @param mappings the upload's mappings, and those of later uploads that change nothing
     * @param formerly the releases that the upload made before it was laid again
     */
    private record Made(
            Values values, Made base, Sent sent, MergeRule rule, Map<String, String> mappings, List<Values> formerly) {}

    /** Stands for an upload that the dataset refuses. */
    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The releases in the order in which they last became current. */
    private final List<Values> ranked = new ArrayList<>();

    private final Set<Values> withdrawn = new HashSet<>();
    private final Map<Values, Made> made = new HashMap<>();
    private final Map<Values, MergeRule> rules = new HashMap<>();

    Values current() {
        return ranked.stream().filter(one -> !withdrawn.contains(one)).reduce(Values.NONE, (older, newer) -> newer);
    }

    Set<Values> withdrawn() {
        return withdrawn;
    }

    MergeRule rule() {
        return ruleOf(current());
    }

    Set<String> mappings() {
        Map<String, String> byLayout = new HashMap<>();
        lineage().stream()
                .filter(step -> !withdrawn.contains(step.values()))
                .forEach(step -> byLayout.putAll(step.mappings()));
        return Set.copyOf(byLayout.values());
    }

    void upload(Sent sent) {
        Values before = current();
        if (sent.removed() != null && !has(before, sent.removed())) {
            throw new Refused();
        }
        MergeRule rule = sent.merge() == null ? rule() : sent.merge();
        Values after = lay(before, sent, rule);
        if (withdrawn.contains(after)) {
            return;
        }
        if (!after.equals(before)) {
            made.put(after, new Made(after, frozen(made.get(before)), sent, rule, new HashMap<>(), List.of()));
            makeCurrent(after);
        }
        made.get(after).mappings().putAll(sent.mappings());
        rules.put(after, rule);
    }

    void makeCurrent(Values release) {
        ranked.remove(release);
        ranked.add(release);
        withdrawn.remove(release);
    }

    void withdraw(Values release) {
        withdrawn.add(release);
    }

    /** Makes the dataset what its uploads would have made without those of one release. */
    void takeOut(Values release) {
        if (wasMadeAnew(release)) {
            throw new Refused();
        }
        boolean wasWithdrawn = !withdrawn.add(release);
        List<Made> steps = lineage().stream()
                .dropWhile(step -> !step.values().equals(release))
                .toList();
        List<Made> later =
                steps.stream().filter(step -> !step.values().equals(release)).toList();
        List<Made> again = new ArrayList<>();
        Made base = steps.isEmpty() ? null : steps.get(0).base();
        try {
            for (Made step : later) {
                base = new Made(
                        lay(base == null ? Values.NONE : base.values(), step.sent(), step.rule()),
                        base,
                        step.sent(),
                        step.rule(),
                        new HashMap<>(step.mappings()),
                        Stream.concat(step.formerly().stream(), Stream.of(step.values()))
                                .toList());
                if (movesWomen(step, base.values())) {
                    throw new Refused();
                }
                again.add(base);
            }
        } catch (Refused refusal) {
            if (!wasWithdrawn) {
                withdrawn.remove(release);
            }
            throw refusal;
        }
        replace(later, again);
    }

    private boolean wasMadeAnew(Values release) {
        return lineage().stream().noneMatch(step -> step.values().equals(release))
                && lineage().stream()
                        .anyMatch(step -> step.formerly().contains(release)
                                && (step.base() == null || !step.base().values().equals(step.values())));
    }

    /** Returns whether future women that a step gave to one of its places would now go to another of them. */
    private static boolean movesWomen(Made step, Values now) {
        Set<String> places = step.values().rates().keySet();
        return places.containsAll(now.rates().keySet())
                && step.sent().values().women().keySet().stream()
                        .anyMatch(
                                place -> places.contains(place) && !now.rates().containsKey(place));
    }

    private void replace(List<Made> later, List<Made> again) {
        Set<Values> disowned = Set.copyOf(withdrawn);
        Set<Values> gone = new HashSet<>();
        later.forEach(step -> gone.add(step.values()));
        boolean differs = false;
        for (int i = 0; i < later.size(); i++) {
            Made old = later.get(i);
            Made step = again.get(i);
            differs |= !old.values().equals(step.values());
            boolean followedRule = ruleOf(old.values()) == old.rule()
                    && old.sent().merge() == null
                    && old.sent().values().rates().isEmpty();
            rules.put(
                    step.values(),
                    ruleOf(
                            !followedRule
                                    ? old.values()
                                    : step.base() == null
                                            ? Values.NONE
                                            : step.base().values()));
            boolean known = made.put(step.values(), step) != null;
            if (!disowned.contains(old.values())) {
                gone.remove(step.values());
                if (differs) {
                    makeCurrent(step.values());
                }
            } else if (!known) {
                withdrawn.add(step.values());
            }
        }
        withdrawn.addAll(gone);
    }

    private MergeRule ruleOf(Values release) {
        return rules.getOrDefault(release, MergeRule.POPULATIONS);
    }

    private static Made frozen(Made step) {
        return step == null
                ? null
                : new Made(
                        step.values(),
                        step.base(),
                        step.sent(),
                        step.rule(),
                        Map.copyOf(step.mappings()),
                        step.formerly());
    }

    /** Returns the steps that made the current release, oldest first. */
    private List<Made> lineage() {
        List<Made> steps = new ArrayList<>();
        for (Made step = made.get(current()); step != null; step = step.base()) {
            steps.add(0, step);
        }
        return steps;
    }

    private static boolean has(Values values, String place) {
        return values.rates().containsKey(place)
                || values.months().keySet().stream().anyMatch(key -> key.startsWith(place));
    }

    private static Values lay(Values base, Sent sent, MergeRule rule) {
        Map<String, Map<Integer, Integer>> rates = new TreeMap<>(base.rates());
        Map<String, Integer> months = new TreeMap<>(base.months());
        Map<String, Integer> women = new TreeMap<>(base.women());
        Set<String> parts = new TreeSet<>(base.parts());
        if (sent.removed() != null) {
            Stream.of(rates.keySet(), months.keySet(), women.keySet(), parts)
                    .forEach(keys -> keys.removeIf(key -> key.startsWith(sent.removed())));
        }
        sent.values().rates().forEach((place, years) -> {
            Map<Integer, Integer> all =
                    new TreeMap<>(rule == MergeRule.YEARS ? rates.getOrDefault(place, Map.of()) : Map.of());
            all.putAll(years);
            rates.put(place, all);
        });
        months.putAll(sent.values().months());
        parts.addAll(sent.values().parts());
        // A dataset's only population takes future women of any code.
        boolean alone = rates.size() == 1 && parts.isEmpty();
        sent.values()
                .women()
                .forEach((place, level) ->
                        women.put(alone ? rates.keySet().iterator().next() : place, level));
        if (rates.isEmpty() || !rates.keySet().containsAll(women.keySet())) {
            throw new Refused();
        }
        return new Values(rates, months, women, parts);
    }
}
