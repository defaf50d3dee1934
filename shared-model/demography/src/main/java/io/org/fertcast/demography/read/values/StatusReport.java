package org.fertcast.demography.read.values;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Status;
import org.fertcast.demography.read.labels.Words;

/** Collects the places and years of one table's marked values, and tells the user of each kind of mark once. */
final class StatusReport {
    private static final int MOST_QUOTED = 20;

    private final Map<Status, Extent> marked = new EnumMap<>(Status.class);
    private final Extent restricted = new Extent();
    private final Set<String> restrictions = new LinkedHashSet<>();
    private final Set<String> embargoes = new TreeSet<>();

    private static final class Extent {
        final SortedSet<String> places = new TreeSet<>();
        final SortedSet<Integer> years = new TreeSet<>();

        void add(String place, int year) {
            places.add(place);
            years.add(year);
        }

        String text() {
            return "values of " + Words.listed(places) + " in " + Words.runs(List.copyOf(years));
        }
    }

    void add(Status status, String place, int year) {
        marked.computeIfAbsent(status, added -> new Extent()).add(place, year);
    }

    void addRestricted(String status, String embargo, String place, int year) {
        restricted.add(place, year);
        if (!status.isEmpty() && restrictions.size() < MOST_QUOTED) {
            restrictions.add(status);
        }
        if (!embargo.isEmpty() && embargoes.size() < MOST_QUOTED) {
            embargoes.add(embargo);
        }
    }

    boolean has(Status status) {
        return marked.containsKey(status);
    }

    void tell(String file, Findings findings) {
        if (!restricted.places.isEmpty()) {
            findings.add(Remark.inFile(
                    Remark.Kind.ASSUMPTION,
                    file,
                    restricted.text() + " are not free for publication"
                            + (restrictions.isEmpty() ? "" : ": CONF_STATUS is " + Words.allQuoted(restrictions))
                            + (embargoes.isEmpty() ? "" : ", with the EMBARGO_TIME " + Words.allQuoted(embargoes))
                            + ". They were read, and results that rest on them may disclose them."));
        }
        marked.forEach((status, extent) -> {
            String text = extent.text() + " are marked as " + meaning(status) + ".";
            if (status == Status.FORECAST || status == Status.MISSING) {
                findings.add(Remark.inFile(Remark.Kind.COVERAGE, file, text));
            } else {
                findings.note(file, "Some " + text);
            }
        });
    }

    private static String meaning(Status status) {
        return switch (status) {
            case FORECAST -> "forecasts (OBS_STATUS F, or the flag f), which are no observations, and were left out";
            case MISSING -> "missing, so their zeros were left out";
            case BREAK -> "a break in the series, and were kept. If the territory changed, set --break";
            case PROVISIONAL -> "provisional, and were kept";
            case ESTIMATED -> "estimated, and were kept";
            case OTHER_DEFINITION -> "having another definition, and were kept";
            case UNRELIABLE -> "unreliable or not significant, and were kept";
        };
    }
}
