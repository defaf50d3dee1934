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
 * Everything that a report is written from.
 *
 * @param forecast the reported forecast, which may be a projection
 * @param model the forecast without targets; null unless the report is of a projection
 * @param horizon the number of years ahead to show
 * @param reason why the targets were set; may be empty
 * @param previous the earlier forecast to compare with; null if there is none
 * @param parts the rows of a {@link org.fertcast.demography.region.PartsTable}, with names in place of codes; empty if
 *     the population has no parts
 * @param redo the command or address that gives this report again
 * @param partNotices the notices of each part's forecast, by the name that the part has in {@code parts}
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
    /** The number of years after the origin at which a report shows the parts. */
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
     * Earlier forecasts of the population, from which the report shows a track record.
     *
     * @param backtests the backtests by the same method, with no evidence and no targets
     * @param issued the forecasts that were issued under the reported forecast's name
     */
    public record Past(List<Forecast> backtests, List<Forecast> issued, List<OutsideScores.Case> outside) {}

    int origin() {
        return forecast.origin();
    }

    int lastYear() {
        return origin() + Math.min(horizon, forecast.horizon());
    }

    /** Tells whether the targets were set for this population itself, and not for a whole that it is part of. */
    boolean hasOwnTargets() {
        Projection projection =
                forecast.provenance().specification().conditions().projection();
        return projection != null && projection.population().equals(population.code());
    }

    /** Returns "The projection" or "The forecast", as the subject of a sentence. */
    String subject() {
        return model == null ? "The forecast" : "The projection";
    }
}
