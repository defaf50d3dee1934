package org.fertcast.demography.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.CentralPath;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.export.Credit;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.projection.Plausibility;
import org.fertcast.demography.region.PartsTable;
import org.fertcast.demography.table.Row;

/**
 * Writes a forecast, which may be steered to a user's targets, as one HTML page for an advisory panel, with no script
 * and nothing to fetch.
 */
public final class PanelReport {
    private final ReportContents contents;
    private final Provenance provenance;
    private final Html html = new Html();
    private final Quantity tfr;
    private final Quantity mab;
    private final Quantity births;
    private final OpeningPage headlines;
    private final Figures figures;

    private PanelReport(ReportContents contents) {
        this.contents = contents;
        provenance = contents.forecast().provenance();
        tfr = quantity(Measure.TFR);
        mab = quantity(Measure.MAB);
        births = quantity(Measure.BIRTHS);
        headlines = new OpeningPage(contents, tfr, mab, births);
        figures = new Figures(contents);
    }

    public static String html(ReportContents contents) {
        return new PanelReport(contents).page();
    }

    private String page() {
        String title = "Fertility in " + contents.population().name() + " to " + contents.lastYear();
        html.markup("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """);
        html.element("title", title);
        html.markup("<style>\n" + styles() + "</style>\n");
        html.within("body", "", () -> {
            TrackRecord record = new TrackRecord(contents, tfr);
            html.element("h1", title);
            opening(record);
            assumptions();
            details();
            parts();
            movement();
            record.write(html, figures);
            method();
        });
        html.markup("</html>\n");
        return html.toString();
    }

    private void opening(TrackRecord record) {
        html.element(
                "p",
                "subtitle",
                (contents.model() == null
                                ? "Forecast"
                                : "Projection “" + provenance.name() + "”"
                                        + (contents.version() == null ? "" : ", version " + contents.version()))
                        + (contents.population().hasAges() ? ", from rates by age up to " : ", from TFRs up to ")
                        + contents.origin()
                        + KnownYears.of(contents.forecast())
                                .ownThrough()
                                .map(month -> ", and data through " + OpeningPage.month(month))
                                .orElse(""));
        if (contents.credit().simulated()) {
            html.element("p", "simulated", "These data are simulated. They describe no real population.");
        }
        html.element("h2", "In brief");
        html.list(
                "",
                Stream.concat(headlines.sentences().stream(), Stream.of(record.headline()))
                        .toList());
        String warning = provenance.warning();
        if (warning != null) {
            html.element("p", "warnings", "Warning: " + warning);
        }
        ReaderWarnings.inBrief(contents.credit().warnings())
                .forEach(one -> html.element("p", "warnings", "Warning on the data: " + one.text()));
        html.figure("Total fertility rate, children per woman", figures.fan(tfr, Measure.TFR));
        html.within("div", "keep", () -> {
            headlines.table(html);
            html.element(
                    "p",
                    "small",
                    "One outcome in five should fall outside an 80% band. No model foresees a crisis or a new policy.");
        });
    }

    private void assumptions() {
        Projection projection = provenance.specification().conditions().projection();
        html.section("Assumptions", () -> {
            if (projection == null) {
                html.element("p", "No targets were set: these figures are the model's own.");
            } else {
                List<Plausibility> targets = Plausibility.of(contents.forecast());
                html.element(
                        "p",
                        contents.hasOwnTargets()
                                ? "The projection moves the model's forecast to these targets. A target without a band keeps the model's uncertainty."
                                : "The targets are for " + projection.population()
                                        + " as a whole, and this part follows them.");
                html.list("", targets.stream().map(PanelReport::describe).toList());
                if (contents.hasOwnTargets()) {
                    describeLine(projection.path(), targets);
                }
                if (!contents.reason().isBlank()) {
                    html.element("p", "The reason given:");
                    html.element("blockquote", contents.reason());
                }
            }
        });
    }

    private void describeLine(CentralPath path, List<Plausibility> targets) {
        long ofCohorts = targets.stream()
                .filter(one -> one.target().indicator() == Target.Indicator.CFR)
                .count();
        if (ofCohorts < targets.size()) {
            String line = path == CentralPath.TARGETS
                    ? "The central line runs smoothly through each measure's yearly targets, and stays at the last"
                    : "Between and after the yearly targets, the central line follows the model's ups and downs";
            html.element("p", line + (ofCohorts > 0 ? ", except as the targets for cohorts bend it." : "."));
        }
    }

    private static String describe(Plausibility one) {
        Target.Band band = one.target().band();
        String words = one.target().words();
        return Character.toUpperCase(words.charAt(0)) + words.substring(1)
                + (band == null ? "" : ", with an 80% band from " + band.lo80() + " to " + band.hi80()) + ". "
                + one.sentence();
    }

    private void details() {
        html.section("Births", () -> {
            if (births.isForecast()) {
                html.figure("Births a year", figures.fan(births, Measure.BIRTHS));
            }
            contents.forecast()
                    .whyMissing(Measure.BIRTHS)
                    .ifPresent(
                            why -> html.element("p", "No births are forecast, since the data hold no women by age."));
        });
        html.section("Age at birth", () -> html.figure("Mean age at birth, years", figures.fan(mab, Measure.MAB)));
        html.figure("Births per 1,000 women, by age", figures.schedules());
        Quantity cfr = quantity(Measure.CFR);
        int youngest = contents.forecast().lastCohort(contents.lastYear() - contents.origin());
        html.section("Completed fertility", () -> {
            if (cfr.isForecast() && cfr.years().contains(youngest)) {
                html.element(
                        "p",
                        "Women born in " + youngest + " are expected to have " + cfr.text(cfr.point(youngest))
                                + " children each in their lives (" + cfr.band(youngest)
                                + "). Unlike the TFR, this does not change when births are only postponed.");
                html.figure("Children per woman, by her year of birth", figures.fan(cfr, Measure.CFR));
            } else {
                html.element(
                        "p",
                        "It needs a cohort's rates from age 15 to 49, and the data and the forecast together cover none.");
            }
        });
    }

    private void parts() {
        if (contents.parts().isEmpty()) {
            return;
        }
        html.element("h2", "The parts in " + contents.parts().get(0).cells().get(PartsTable.COLUMNS.indexOf("year")));
        List<List<String>> rows = new ArrayList<>();
        for (Row row : contents.parts()) {
            ToDoubleFunction<String> cell = name ->
                    row.cells().get(PartsTable.COLUMNS.indexOf(name)) instanceof Double value ? value : Double.NaN;
            BiFunction<Quantity, String, String> band = (of, name) -> Double.isNaN(cell.applyAsDouble(name))
                    ? ""
                    : of.text(cell.applyAsDouble(name + "_lo80")) + " to "
                            + of.text(cell.applyAsDouble(name + "_hi80"));
            rows.add(List.of(
                    String.valueOf(row.cells().get(0)),
                    tfr.text(cell.applyAsDouble("tfr")),
                    band.apply(tfr, "tfr"),
                    mab.text(cell.applyAsDouble("mab")),
                    births.text(cell.applyAsDouble("births")),
                    band.apply(births, "births")));
        }
        html.table(List.of("Population", "TFR", "80% band", "Mean age", "Births", "80% band"), rows);
        html.element(
                "p",
                "small",
                "The bands of a small place include the chance in its counts. Births are rounded to three digits.");
        warningsOfParts()
                .forEach((warning, parts) -> html.element(
                        "p", "warnings", "Warning for " + String.join(", ", parts) + ": " + warning.text()));
    }

    /**
     * Returns each warning on the forecasts of the report's subregions, with the names of the subregions that have it.
     * A warning inherited from the whole population's forecast is left out if the opening page gives it already.
     */
    private Map<Notice, List<String>> warningsOfParts() {
        Set<Notice> given = provenance.notices().stream()
                .map(own -> own.inheritedFrom(provenance.population()))
                .collect(Collectors.toSet());
        Map<Notice, List<String>> parts = new LinkedHashMap<>();
        contents.partNotices()
                .forEach((part, notices) -> notices.stream()
                        .filter(notice -> notice.severity() == Severity.WARNING && !given.contains(notice))
                        .forEach(warning -> parts.computeIfAbsent(warning, unused -> new ArrayList<>())
                                .add(part)));
        return parts;
    }

    private void movement() {
        ReportContents.Round previous = contents.previous();
        html.section("What has moved", () -> {
            if (previous == null) {
                html.element("p", "There is no earlier forecast to compare with.");
                return;
            }
            html.element("p", previous.description());
            IntToDoubleFunction oldTfr = tfr.pointsOf(previous.forecast());
            IntToDoubleFunction oldBirths = births.pointsOf(previous.forecast());
            int columns = births.isForecast() ? 7 : 4;
            html.table(
                    List.of("Year", "TFR before", "Now", "Change", "Births before", "Now", "Change")
                            .subList(0, columns),
                    headlines.keyYears().stream()
                            .filter(year -> Double.isFinite(oldTfr.applyAsDouble(year)))
                            .map(year -> Stream.of(
                                            List.of(year.toString()),
                                            moved(tfr, oldTfr, year),
                                            moved(births, oldBirths, year))
                                    .flatMap(List::stream)
                                    .limit(columns)
                                    .toList())
                            .toList());
        });
    }

    private static List<String> moved(Quantity quantity, IntToDoubleFunction before, int year) {
        double old = before.applyAsDouble(year);
        return List.of(
                quantity.text(old),
                quantity.text(quantity.point(year)),
                quantity.change(quantity.point(year) - old, old));
    }

    private void method() {
        Credit credit = contents.credit();
        Specification specification = provenance.specification();
        html.section(
                "Data and method",
                () -> html.element(
                        "p",
                        "small",
                        "Fertcast, method " + provenance.method() + ", version " + provenance.version() + ", seed "
                                + specification.seed()
                                + (specification.settings().values().isEmpty()
                                        ? ""
                                        : ", settings "
                                                + specification.settings().values())
                                + ", fitted to " + provenance.fittingYears() + " at ages "
                                + contents.forecast().ages() + ". Release " + credit.release()
                                + (credit.lastModified() == null ? "" : ", last modified " + credit.lastModified())
                                + "."
                                + (provenance.warning() == null
                                                && credit.warnings().isEmpty()
                                                && warningsOfParts().isEmpty()
                                        ? " The checks of the data and the result gave no warning."
                                        : "")
                                + (credit.citation().isEmpty() ? "" : " Data: " + credit.citation())));
        // The report's list of notes omits those on how plausible the user's targets are, since its table of targets
        // already says so. In a forecast stored by Fertcast 2, such notes have no identifying code and are recognised
        // by their text.
        List<Notice> uncoded = Notices.uncoded(
                Plausibility.of(contents.forecast()).stream()
                        .map(Plausibility::sentence)
                        .toList(),
                null);
        html.list(
                "small",
                Notices.notes(provenance.notices().stream()
                        .filter(notice -> !notice.is(ForecastNotice.TARGET_PLAUSIBILITY) && !uncoded.contains(notice))
                        .toList()));
        html.within("div", "keep", () -> {
            html.element("p", "small", "To make this report again:");
            html.element("pre", contents.redo());
        });
    }

    private Quantity quantity(Measure measure) {
        return new Quantity(measure, contents.population(), contents.forecast());
    }

    private static String styles() {
        try (InputStream in = Objects.requireNonNull(PanelReport.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
