package org.fertcast.demography.read.detect;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.PlaceWords;
import org.fertcast.demography.data.PlaceWords.Kind;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Role;

/** Finds the column that names each row's population. */
final class PopulationFinder {

    private final TableDraft draft;

    PopulationFinder(TableDraft draft) {
        this.draft = draft;
    }

    /**
     * Of the columns that name places, chooses the one with the most distinct labels as the population column. A code
     * of letters is preferred to a name, and a name to a numeric code.
     */
    void find() {
        Column asked = draft.mapping.first(Role.POPULATION);
        if (asked != null) {
            asked.fill = asked.index >= 0 && draft.profile(asked.index).merged();
            return;
        }
        List<Integer> places = draft.free().filter(this::namesPlaces).boxed().toList();
        if (places.isEmpty()) {
            return;
        }
        List<Integer> whole =
                places.stream().filter(c -> !draft.labels(c).contains("")).toList();
        List<Integer> ranked = (whole.isEmpty() ? places : whole)
                .stream()
                        .sorted(Comparator.comparingInt(
                                        (Integer c) -> -draft.labels(c).size())
                                .thenComparingInt(c -> draft.labels(c).get(0).length()))
                        .toList();
        int most = draft.labels(ranked.get(0)).size();
        List<Integer> alike = ranked.stream()
                .filter(c -> draft.labels(c).size() * 10 >= most * 9)
                .toList();
        Optional<Integer> name =
                alike.stream().filter(c -> !isNumbered(c) && !isCode(c)).findFirst();
        boolean numbered = alike.stream().anyMatch(this::isNumbered)
                && !header(ranked.get(0)).matches("code|population");
        int chosen = numbered ? name.orElse(ranked.get(0)) : ranked.get(0);
        Optional<Integer> town = ranked.stream()
                .filter(c -> draft.labels(chosen).size() == most && isNamed(c) && isTownIn(c, chosen))
                .findFirst();
        if (town.isPresent()) {
            draft.claim(town.get(), Role.POPULATION);
            draft.claim(chosen, Role.PARENT);
            return;
        }
        Column population = draft.claim(chosen, Role.POPULATION);
        population.fill |= whole.isEmpty();
        if (draft.labels(chosen).size() < most) {
            draft.claim(ranked.get(0), Role.CODE);
        }
        ranked.stream()
                .filter(c -> c != chosen
                        && draft.labels(c).size() == most
                        && !isNumbered(c)
                        && !(numbered && name.isPresent()))
                .filter(c -> header(c).endsWith("name") || header(chosen).matches(".*(code|id)|iso\\d?"))
                .findFirst()
                .ifPresent(c -> draft.claim(c, Role.NAME));
        if (most > 1 && !draft.mapping.has(Role.CODE)) {
            claimIdentity(chosen, ranked);
        }
    }

    /** Claims the columns that give the chosen column's places their codes, names and parents. */
    private void claimIdentity(int chosen, List<Integer> ranked) {
        int count = draft.labels(chosen).size();
        // A code goes with one name, though a few names may have two codes. A code's label stands right after it.
        List<Integer> twins = draft.free()
                .filter(c -> ranked.contains(c) || isCode(c) || (c == chosen + 1 && hasCodes(chosen)))
                .filter(c -> pairs(chosen, c) == draft.labels(c).size())
                .filter(c -> draft.labels(c).size() == count
                        || (isCode(c) && draft.labels(c).size() <= count * 3 / 2 && tellsApart(c, chosen)))
                .boxed()
                .toList();
        Optional<Integer> parent = ranked.stream()
                .filter(c -> !draft.mapping.uses(c)
                        && c != chosen
                        && isNamed(c)
                        && draft.labels(c).size() < count)
                .filter(c -> isNested(chosen, c))
                .findFirst();
        if (parent.isPresent()) {
            // Where namesakes are all that the parents tell apart, the first of them is known by its bare name.
            boolean bare = pairs(chosen, parent.get()) > count && !hasTotal(chosen) && !hasTotal(parent.get());
            if (bare) {
                return;
            }
            draft.claim(parent.get(), Role.PARENT);
        }
        if (!hasCodes(chosen)) {
            twins.stream()
                    .filter(c ->
                            hasCodes(c) && (draft.labels(c).size() > count || !Place.arePositions(draft.labels(c))))
                    .findFirst()
                    .ifPresent(c -> draft.claim(c, Role.CODE));
        } else if (!draft.mapping.has(Role.NAME)) {
            twins.stream().filter(this::isNamed).findFirst().ifPresent(c -> draft.claim(c, Role.NAME));
        }
    }

    /**
     * Returns whether a column names towns within another column's regions, although it has no more labels, because
     * towns share names. The headers say which column is which; failing that, the region comes first.
     */
    private boolean isTownIn(int column, int region) {
        long pairs = pairs(column, region);
        if (column == region
                || pairs == draft.labels(column).size()
                || kinds(region).contains(Kind.MUNICIPALITY)) {
            return false;
        }
        boolean smaller =
                kinds(column).contains(Kind.MUNICIPALITY) || kinds(column).contains(Kind.DISTRICT);
        if ((column > region || draft.labels(column).size() > 1)
                && smaller
                && kinds(region).contains(Kind.REGION)
                && !kinds(column).equals(kinds(region))) {
            return true;
        }
        return draft.labels(column).size() == draft.labels(region).size()
                && (kinds(column).contains(Kind.MUNICIPALITY)
                        || (column > region && isNested(column, region) && !hasTotal(column)));
    }

    /** Returns whether most of a column's labels go with one label of another column, as towns go with a region. */
    private boolean isNested(int column, int region) {
        Map<String, Set<String>> regions = draft.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.cell(column), Collectors.mapping(row -> row.cell(region), Collectors.toSet())));
        return regions.values().stream().filter(some -> some.size() == 1).count() * 2 >= regions.size();
    }

    /** Returns whether a name has two codes at one time, and not just one after the other. */
    private boolean tellsApart(int code, int name) {
        Column time = draft.mapping.time();
        return draft.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.cell(name), time == null ? "" : row.cell(time.index)),
                        Collectors.mapping(row -> row.cell(code), Collectors.toSet())))
                .values()
                .stream()
                .anyMatch(codes -> codes.size() > 1);
    }

    private long pairs(int one, int other) {
        return draft.rows().stream()
                .map(row -> List.of(row.cell(one), row.cell(other)))
                .distinct()
                .count();
    }

    private Set<Kind> kinds(int column) {
        return PlaceWords.kindsIn(draft.header.text(column));
    }

    private boolean hasTotal(int column) {
        return draft.labels(column).stream().anyMatch(label -> Vocabulary.isJust(label, Term.TOTAL));
    }

    private boolean hasCodes(int column) {
        return draft.labels(column).stream().allMatch(Place::isCode);
    }

    private boolean isNamed(int column) {
        return !isNumbered(column) && !isCode(column) && !hasCodes(column);
    }

    private boolean namesPlaces(int column) {
        List<String> labels = draft.labels(column);
        String header = header(column);
        // A column headed "Sex code" or "Measure name" does not hold names of places. Nor does one headed "Area" whose
        // labels are total, urban and rural.
        boolean ofAnother = header.matches(".*type.*|parent.*")
                || (header.matches(".+ (code|name)")
                        && !Vocabulary.says(header.replaceFirst(" (code|name)$", ""), Term.PLACE)
                        && !header.startsWith("pop"));
        return KeyFinder.role(draft.header, column) == Role.POPULATION
                && !ofAnother
                && !labels.stream()
                        .allMatch(label -> Words.plain(label).isEmpty() || Vocabulary.isJust(label, Term.TOTAL))
                && (labels.size() > 4 || labels.stream().noneMatch(label -> Vocabulary.isJust(label, Term.BREAKDOWN)))
                && !(Vocabulary.says(header, Term.RESIDENCE)
                        && labels.stream()
                                .allMatch(label -> Vocabulary.says(label, Term.BREAKDOWN, Term.TOTAL, Term.UNKNOWN)))
                && !(header.equals("name")
                        && labels.size() > 1
                        && labels.stream().allMatch(label -> Content.of(label) != null));
    }

    private boolean isNumbered(int column) {
        return draft.labels(column).stream().allMatch(CellNumbers::isNumber);
    }

    private boolean isCode(int column) {
        return Vocabulary.says(draft.header.text(column), Term.CODE);
    }

    private String header(int column) {
        return Words.plain(draft.header.text(column));
    }
}
