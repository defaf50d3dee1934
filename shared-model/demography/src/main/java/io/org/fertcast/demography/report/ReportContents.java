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
 * @param forecast the reported forecast, which may be a projection: a forecast steered to targets that the user set
 * @param model the forecast without targets; null unless the report is of a projection
 * @param horizon the number of years ahead to show
 * @param reason why the targets were set; may be empty
 * @param previous the earlier forecast to compare with; null if there is none
 * @param parts the population's subregions, as the rows of a {@link org.fertcast.demography.region.PartsTable} with
 *     names in place of codes; empty if it has none
 * @param redo the command or address that gives this report again
 * @param partNotices the notes and warnings of each subregion's forecast, by the name that it has in {@code parts}
 * @param version the number of the projection's saved version; null if the forecast is not of a saved projection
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
        Map<String, List<Notice>> partNotices,
        @Nullable Integer version) {
    /** The number of years after the origin for which a report shows the forecasts of the population's subregions. */
    public static final int PARTS_AHEAD = 10;

    /** The most backtests that a report needs. */
    public static final int BACKTESTS = 25;

    public ReportContents {
        partNotices = Collections.unmodifiableMap(new TreeMap<>(partNotices));
    }

    /** Makes the contents of a report that names no saved version. */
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
            String redo,
            Map<String, List<Notice>> partNotices) {
        this(credit, population, forecast, model, horizon, reason, previous, past, parts, redo, partNotices, null);
    }

    /** Makes the contents of a report in which the forecasts of the subregions have no notes or warnings. */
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
     * @param backtests the same method's forecasts from past years, with no data from after those years and no targets
     *     set by a user
     * @param issued the forecasts as they were really made from earlier releases of the data, under the reported
     *     forecast's name
     */
    public record Past(List<Forecast> backtests, List<Forecast> issued, List<OutsideScores.Case> outside) {}

    int origin() {
        return forecast.origin();
    }

    int lastYear() {
        return origin() + Math.min(horizon, forecast.horizon());
    }

    /**
     * Tells whether the user's targets for the forecast were set for this population itself, and not for a larger
     * region that contains it.
     */
    boolean hasOwnTargets() {
        Projection projection =
                forecast.provenance().specification().conditions().projection();
        return projection != null && projection.population().equals(population.code());
    }

    /**
     * Returns the subject of a sentence: "The projection" if the forecast is steered to a user's targets, and otherwise
     * "The forecast".
     */
    String subject() {
        return model == null ? "The forecast" : "The projection";
    }
}
