package org.fertcast.system.chaos;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.system.harness.Api;

/** All the rows that a system serves for one dataset, keyed by their table and their identifying columns. */
record ServedRows(Map<String, String> rows) {
    static final ServedRows NONE = new ServedRows(Map.of());

    /** For each table that the API serves, the number of leading CSV columns that together identify a row. */
    private static final Map<String, Integer> KEYS = Map.of("observations", 4, "fits", 4, "forecasts", 6, "scores", 5);

    /**
     * Fetches the table rows served for the releases that a test's workload uploaded. Withdrawing a release stops its
     * jobs at an arbitrary point, so only the observations of a withdrawn release are fetched.
     *
     * @param mixed whether two versions may have issued the forecasts. A mean over both is neither version's, so each
     *     issued forecast's scores are then fetched apart.
     */
    static ServedRows of(Workload workload, String methods, boolean mixed) {
        Api api = workload.api();
        ServedRows outcome = new ServedRows(new TreeMap<>());
        String method = "&method=" + methods;
        for (String release : workload.releases()) {
            outcome.fetch(api, "observations", "release=" + release);
        }
        for (String release : workload.standing()) {
            outcome.fetch(api, "fits", "release=" + release);
            outcome.fetch(api, "forecasts", "release=" + release + method + "&origin=1950-2050&horizon=3");
            outcome.fetch(api, "scores", "release=" + release + method);
        }
        String dataset = "dataset=" + workload.dataset();
        outcome.fetch(api, "forecasts", dataset + method + "&measure=tfr");
        outcome.fetch(api, "forecasts", dataset + method + "&measure=tfr&issued=true");
        String issued = dataset + method + "&issued=true";
        if (mixed) {
            for (String population : workload.populations()) {
                workload.origins()
                        .forEach(origin -> outcome.fetch(
                                api, "scores", issued + "&population=" + population + "&origin=" + origin));
            }
        } else {
            outcome.fetch(api, "scores", issued);
        }
        Workload.answer(() -> api.get("/api/releases?" + dataset), status -> status == 200)
                .json()
                .forEach(release -> outcome.rows.put(
                        "release " + release.get("id").asText(),
                        "current " + release.get("current") + ", withdrawn " + release.get("withdrawn")));
        return outcome;
    }

    /**
     * Fetches one table. If the request is refused, no rows are added, so they count as lost in the comparison with a
     * run without faults.
     */
    private void fetch(Api api, String table, String query) {
        String route = "/api/" + table + "?" + query;
        Api.Answer answer = Workload.answer(() -> api.with("Accept", "text/csv").get(route), status -> status < 500);
        if (answer.status() == 200) {
            add(route, KEYS.get(table), answer.body());
        }
    }

    /**
     * Adds the rows of a CSV table. A duplicated row keeps both values, and so counts as changed in the comparison with
     * a run without faults.
     */
    void add(String route, int keyColumns, String csv) {
        csv.lines().skip(1).forEach(line -> {
            List<String> cells = List.of(line.split(",", keyColumns + 1));
            rows.merge(
                    route + " " + cells.subList(0, keyColumns),
                    cells.get(keyColumns),
                    (one, two) -> one + " and " + two);
        });
    }

    /** Returns the rows of the run without faults that are missing from this run. */
    List<String> lost(ServedRows clean) {
        return clean.rows.keySet().stream()
                .filter(key -> !rows.containsKey(key))
                .toList();
    }

    /**
     * Returns those of an older version's rows that an upgrade may leave: the issued ones, and those of each of the
     * given releases that {@code upgraded} still serves wholly as they were.
     */
    ServedRows keptBy(ServedRows upgraded, List<String> releases) {
        ServedRows kept = having("issued=true");
        for (String release : releases) {
            ServedRows old = having("release=" + release);
            if (old.equals(upgraded.having("release=" + release))) {
                kept.rows.putAll(old.rows);
            }
        }
        return kept;
    }

    private ServedRows having(String partOfRoute) {
        Map<String, String> some = new TreeMap<>(rows);
        some.keySet().removeIf(key -> !key.contains(partOfRoute));
        return new ServedRows(some);
    }

    /** Returns the rows that are neither among those of the run without faults, nor among the older ones. */
    List<String> changed(ServedRows clean, ServedRows older) {
        return rows.entrySet().stream()
                .filter(row -> !row.getValue().equals(clean.rows.get(row.getKey())))
                .filter(row -> !row.getValue().equals(older.rows.get(row.getKey())))
                .map(row -> row + ", but clean " + clean.rows.get(row.getKey()))
                .toList();
    }
}
