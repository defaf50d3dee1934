package org.fertcast.demography.read.detect;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;

/** Finds the open age groups whose word for "under" or "over" is not in the vocabulary. */
final class OpenEnds {
    private OpenEnds() {}

    /**
     * Returns a replacement, such as "under 15", for the lowest and the highest age if its label has a word that no
     * label of the ages between them has.
     */
    static Map<String, String> of(Collection<String> labels) {
        Map<String, AgeLabel> ages = new LinkedHashMap<>();
        labels.stream().limit(500).forEach(label -> {
            AgeLabel age = AgeLabel.of(label);
            if (age != null && age.isRead() && age.last() - age.first() < 20) {
                ages.put(label, age);
            }
        });
        int lowest = ages.values().stream().mapToInt(AgeLabel::first).min().orElse(0);
        int highest = ages.values().stream().mapToInt(AgeLabel::last).max().orElse(0);
        Set<String> usual = new HashSet<>();
        ages.forEach((label, age) -> {
            if (age.last() > lowest && age.first() < highest) {
                usual.addAll(words(label));
            }
        });
        Map<String, String> open = new LinkedHashMap<>();
        ages.forEach((label, age) -> {
            boolean isEnd = (age.last() == lowest && lowest <= 20) || (age.first() == highest && highest >= 39);
            if (isEnd
                    && !age.open()
                    && ages.size() > 3
                    && !usual.containsAll(words(label))
                    && !Sexes.isOne(label)
                    && Content.of(label) == null) {
                open.put(label, age.isYoung() ? "under " + lowest : highest + "+");
            }
        });
        return open;
    }

    private static List<String> words(String label) {
        return Arrays.stream(Words.plain(label).split("[\\d ]+", -1))
                .filter(word -> !word.isEmpty() && !Vocabulary.says(word, Term.AGE, Term.AGE_UNIT))
                .toList();
    }
}
