package org.fertcast.demography.read.detect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
