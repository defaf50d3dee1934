package org.fertcast.demography.export;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** The file formats in which forecasts and observations can be exported for other tools. */
public enum ExportFormat {
    XLSX("xlsx", "A workbook with totals, rates, bands, variants, observations and sources"),
    WIDE("csv", "Years by ages: the point forecast"),
    VARIANTS("csv", "Years by ages: low, main and high variants"),
    PATHS("csv", "Sample paths of the rates or of the TFR"),
    BAYESPOP("csv", "Paths of the TFR for bayesPop's tfr.file"),
    HUBVERSE("csv", "Quantiles for hubverse and scoringutils"),
    HFD("txt", "The point forecast in HFD's text layout"),
    HFD_OBSERVED("zip", "The observed data in HFD's text layout");

    private final String ending;
    private final String description;

    ExportFormat(String ending, String description) {
        this.ending = ending;
        this.description = description;
    }

    public static ExportFormat of(@Nullable String id) {
        return Arrays.stream(values())
                .filter(format -> format.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException((id == null ? "Name a format" : "There is no format '" + id + "'")
                                + ". The formats are "
                                + Arrays.stream(values()).map(ExportFormat::id).collect(Collectors.joining(", "))
                                + "."));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String description() {
        return description;
    }

    public boolean isText() {
        return this != XLSX && this != HFD_OBSERVED;
    }

    public boolean needsForecasts() {
        return this != HFD_OBSERVED;
    }

    public String mediaType() {
        return switch (this) {
            case XLSX -> "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
            case HFD_OBSERVED -> "application/zip";
            case HFD -> "text/plain;charset=UTF-8";
            default -> "text/csv;charset=UTF-8";
        };
    }

    String ending() {
        return ending;
    }
}
