package org.fertcast.demography.report;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.export.Credit;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.outside.OutsideScores;
import org.fertcast.demography.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * What a report is written from.
 *
 * @param forecast the one reported, which may be a projection
 * @param model the same without targets; null unless it is a projection
 * @param horizon the years ahead to show
 * @param reason why the targets were set; may be empty
 * @param previous null if there is nothing to compare with
 * @param parts in the columns of {@link org.fertcast.demography.region.PartsTable}, with names for codes; empty for none
 * @param redo the command or address that gives this report again
 * @param partNotices the notices of the forecasts of the parts, by the name that each part has in {@code parts}
 */
public record ReportContents(
        Credit credit,
        Population population,
        Forecast forecast,
        @Nullable Forecast model,
        int horizon,
        String reason,
        @Nullable Round previous,
        Past past,
        List<Row> parts,
        String redo,
        Map<String, List<Notice>> partNotices) {
    /** The years after the origin at which a report shows the parts. */
    public static final int PARTS_AHEAD = 10;

    /** The most backtests that a report needs. */
    public static final int BACKTESTS = 25;

    public ReportContents {
        partNotices = Collections.unmodifiableMap(new TreeMap<>(partNotices));
    }

    /** Makes the contents of a report whose parts have no notices. */
    public ReportContents(
            Credit credit,
            Population population,
            Forecast forecast,
            @Nullable Forecast model,
            int horizon,
            String reason,
            @Nullable Round previous,
            Past past,
            List<Row> parts,
            String redo) {
        this(credit, population, forecast, model, horizon, reason, previous, past, parts, redo, Map.of());
    }

    /** An earlier forecast, with a sentence that says what it is and what has changed since. */
    public record Round(Forecast forecast, String description) {}

    /**
     * Earlier forecasts of the population.
     *
     * @param backtests by the same method, with no evidence and no targets
     * @param issued as they were issued under the reported forecast's name
     */
    public record Past(List<Forecast> backtests, List<Forecast> issued, List<OutsideScores.Case> outside) {}

    int origin() {
        return forecast.origin();
    }

    int lastYear() {
        return origin() + Math.min(horizon, forecast.horizon());
    }

    /** False for a part under its whole's targets. */
    boolean hasOwnTargets() {
        Projection projection =
                forecast.provenance().specification().conditions().projection();
        return projection != null && projection.population().equals(population.code());
    }

    /** "The projection" or "The forecast". */
    String subject() {
        return model == null ? "The forecast" : "The projection";
    }
}
