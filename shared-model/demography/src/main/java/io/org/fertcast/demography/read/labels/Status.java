package org.fertcast.demography.read.labels;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an observation's status says of its value, by SDMX's code list CL_OBS_STATUS and by Eurostat's flags. */
public enum Status {
    FORECAST("F", "f", "prevue"),
    MISSING("HKLMOQ", "cmz", "missing|not applicable|confidential|suppressed|manquante|fehlend"),
    BREAK("B", "b", "break|rupture|bruch"),
    PROVISIONAL("PV", "p", "provis|prelim|unvalidated|vorlaufig"),
    ESTIMATED("EGI", "eis", "estim|imput|experimental|geschatzt"),
    OTHER_DEFINITION("DW", "d", "definition|includes data"),
    UNRELIABLE("NU", "nu", "reliab|not significant|fiabilite|zuverlassig");

    /** A code or some flags. Eurostat appends its mark of confidentiality after a bar or an at sign. */
    private static final Pattern CODE = Pattern.compile("([A-Z]|[bcdefimnprsuz]{0,4})(?:[|@]([A-Z]))?(?:: (.*))?");

    private static final LabelCache<Set<Status>> CACHE = new LabelCache<>(Status::parse);

    private final String codes;
    private final Pattern words;

    Status(String sdmx, String eurostat, String words) {
        codes = sdmx + eurostat;
        this.words = Pattern.compile(words);
    }

    /** Returns the meanings of a cell such as "F", "F: Forecast value", "bp" or "provisional". */
    public static Set<Status> of(String cell) {
        return cell.isEmpty() ? Set.of() : CACHE.get(cell);
    }

    /** Returns whether a status's label says "final", for which some offices have the code F. */
    public static boolean isFinal(String label) {
        return Words.plain(label).matches("(?:final|definiti).*");
    }

    private static Set<Status> parse(String cell) {
        Set<Status> found = EnumSet.noneOf(Status.class);
        for (String value : Words.printable(cell).split(" ?; ?|(?<=[A-Z])\\|", -1)) {
            Matcher code = CODE.matcher(value);
            String letters = code.matches() ? code.group(1) + (code.group(2) == null ? "" : "c") : "";
            String label = !code.matches() ? value : code.group(3) == null ? "" : code.group(3);
            for (Status status : values()) {
                if (letters.isEmpty()
                        ? status.words.matcher(Words.plain(label)).find()
                        : letters.chars().anyMatch(letter -> status.codes.indexOf(letter) >= 0)) {
                    found.add(status);
                }
            }
            // An office's own code list may have F for "final", so a label outweighs the code.
            if (Vocabulary.says(label, Term.PROJECTION)) {
                found.add(FORECAST);
            } else if (letters.equalsIgnoreCase("f") && isFinal(label)) {
                found.remove(FORECAST);
            }
        }
        return found;
    }
}
