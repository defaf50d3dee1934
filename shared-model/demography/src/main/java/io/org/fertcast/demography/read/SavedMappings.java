package org.fertcast.demography.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.MappingJson;
import org.fertcast.demography.read.mapping.MappingMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Holds the mappings (statements of how to read a table) that the user gave with the files and those that the dataset
 * remembers, and finds the mapping for each sheet.
 */
final class SavedMappings {

    private final List<String> given;
    private final List<String> remembered;
    private final Set<Integer> matched = new HashSet<>();

    /**
     * Takes the user's mappings (statements of how to read a table) as {@code json}, which is empty if the user gave
     * none, and the mappings remembered from the dataset's earlier imports.
     */
    SavedMappings(String json, List<String> remembered) {
        this.given = json.isEmpty()
                ? List.of()
                : MappingJson.parse(json).stream().map(MappingJson::write).toList();
        this.remembered = remembered;
    }

    boolean isEmpty() {
        return given.isEmpty() && remembered.isEmpty();
    }

    /**
     * Returns the sheet paired with the mapping (a statement of how to read a table) that fits it best, or null if none
     * fits. It searches the mappings remembered from the dataset's earlier imports if {@code ofMemory} is true, and
     * otherwise those that the user gave.
     */
    @Nullable
    MappedTable find(Sheet sheet, boolean ofMemory, Findings findings) {
        List<String> mappings = ofMemory ? remembered : given;
        MappingMatcher matching = new MappingMatcher(sheet);
        int best = matching.best(mappings, ofMemory);
        if (best < 0) {
            return null;
        }
        Mapping mapping = MappingJson.parse(mappings.get(best)).get(0);
        mapping.remembered = ofMemory;
        mapping.lastYearRemembered = ofMemory;
        if (!ofMemory) {
            matched.add(best);
        } else {
            findings.note(sheet.name(), "Read by the mapping that was saved for " + Words.quoted(mapping.file) + ".");
        }
        boolean otherFile = !mapping.file.isEmpty()
                && !MappingMatcher.masked(sheet.input().name()).endsWith(MappingMatcher.masked(mapping.file));
        Content content = mapping.content;
        String fixed = String.join(
                        " ",
                        content == null || Content.ofTitle(mapping.title) != null ? "" : content.word(),
                        mapping.population,
                        mapping.year.replace(Mapping.FROM_TITLE, ""))
                .strip();
        if (otherFile && !fixed.isEmpty()) {
            findings.add(Remark.inFile(
                    Remark.Kind.ASSUMPTION,
                    sheet.name(),
                    "the mapping for " + Words.quoted(mapping.file) + " fits, so this too was read as "
                            + Words.quoted(fixed) + "."));
        }
        return matching.lay(mapping, ofMemory);
    }

    boolean hasUnused() {
        return matched.size() < given.size();
    }

    /**
     * Warns of each mapping (a statement of how to read a table) from the user that fitted no table, and throws if none
     * of them fitted any.
     */
    void requireUsed(Findings findings) {
        for (int i = 0; i < given.size(); i++) {
            if (!matched.contains(i)) {
                String file = MappingJson.parse(given.get(i)).get(0).file;
                String message = "The mapping" + (file.isEmpty() ? "" : " for " + Words.quoted(file))
                        + " fits no table: its sheet, its header rows or its headers were not found.";
                if (matched.isEmpty()) {
                    throw new BadInputException(message);
                }
                findings.add(Remark.inFile(Remark.Kind.COVERAGE, "", message));
            }
        }
    }
}
