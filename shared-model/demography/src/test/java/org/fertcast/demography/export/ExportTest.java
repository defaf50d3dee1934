package org.fertcast.demography.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.CsvOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private static final String FORMULA = "=SUM(1+1) x";
    private static final Credit CREDIT = new Credit("abc123", "@Office", false, LocalDate.of(2021, 2, 3));
    private static final LexisTable TABLE =
            SimulatedData.release(1, 30, 3).populations().get(0).period();
    private static final Release RELEASE =
            new Release(List.of(Population.of("SWE", TABLE), Population.of(FORMULA, TABLE)));
    private static final Forecast SWEDEN = forecast("SWE");
    private static final Forecast OTHER = forecast(FORMULA);

    @TempDir
    Path folder;

    @Test
    void hfdsLayoutReadsBackAsThePointForecast() throws IOException {
        for (Measure measure : List.of(Measure.ASFR, Measure.COHORT_ASFR)) {
            Reading back = readBack(export(options(ExportFormat.HFD, 1, measure), SWEDEN, OTHER));
            assertThat(back.release().codes()).containsExactly(FORMULA, "SWE");
            Population sweden = back.release().get("SWE");
            assertThat(sweden.definition()).isEqualTo(Labels.definition(SWEDEN, measure));
            assertThat(sweden.rates().years()).isEqualTo(new Range(1980, 1989));
            assertThat(sweden.rates().row(1984)).containsExactly(SWEDEN.central(measure)[4], within(1e-10));
            assertThat(back.hfdLayout())
                    .as("a forecast must not update the dataset hfd")
                    .isFalse();
            assertThat(back.citation()).isEqualTo("Office");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hfd-country",
                "hfd-country/DEUTNPasfrVV.txt",
                "as-saved/ksh_stadat-nep0008.csv",
                "as-saved/insee_fm-fecondite-age-mere.csv",
                "other-sources/idb_2002.csv"
            })
    void observationsReadBackTheSame(String data) throws IOException {
        Release release = RealData.release(data);
        Export export = new Export(options(ExportFormat.HFD_OBSERVED, 1), CREDIT, release.populations(), List.of());
        assertThat(readBack(export).release().populations().stream().map(Population::hash))
                .containsExactlyElementsOf(
                        release.populations().stream().map(Population::hash).toList());
    }

    @Test
    void variantsInGroupsKeepTheTfrsBand() throws IOException {
        List<List<String>> rows = csv(export(options(ExportFormat.VARIANTS, 5), SWEDEN));
        assertThat(rows.get(0)).containsSequence("year", "10-14", "15-19").containsSequence("55-59", "tfr");
        double[] band = SWEDEN.bands(Measure.TFR).orElseThrow().at(1989);
        Map.of("low", "lo80", "main", "point", "high", "hi80").forEach((variant, column) -> {
            List<String> row = rows.stream()
                    .filter(cells -> cells.subList(3, 5).equals(List.of(variant, "1989")))
                    .findFirst()
                    .orElseThrow();
            assertThat(5
                            * row.subList(5, 15).stream()
                                    .mapToDouble(Double::parseDouble)
                                    .sum())
                    .isCloseTo(band[Bands.COLUMNS.indexOf(column)], within(1e-8));
            assertThat(row).endsWith("births per woman and year", "completed", "abc123", "'@Office");
        });
    }

    @Test
    void bayesPopsPathsHaveTheBandsQuantilesAndNeedUnCodes() throws IOException {
        List<List<String>> rows = csv(export(options(ExportFormat.BAYESPOP, 1), SWEDEN));
        assertThat(rows.get(0)).containsExactly("LocID", "Year", "Trajectory", "TF");
        double[] last = rows.stream()
                .filter(row -> row.subList(0, 2).equals(List.of("752", "1989")))
                .mapToDouble(row -> Double.parseDouble(row.get(3)))
                .sorted()
                .toArray();
        assertThat(last).hasSize(1000);
        assertThat(SWEDEN.bands(Measure.TFR).orElseThrow().at(1989)[Bands.COLUMNS.indexOf("lo80")])
                .isBetween(last[75], last[125]);
        assertThat(export(options(ExportFormat.BAYESPOP, 1), SWEDEN).description())
                .contains("annual = TRUE, present.year = 1979 and end.year = 1989");
        assertThatThrownBy(() -> export(options(ExportFormat.BAYESPOP, 1), SWEDEN, OTHER))
                .hasMessageContainingAll(FORMULA, "--un-code");
        assertThatThrownBy(() -> UnCodes.of(List.of(Population.of("GBR_SCO", TABLE)), List.of()))
                .hasMessageContaining("GBR_SCO");
    }

    @Test
    void pathsByAgeAddUpToThePathsOfTheTfr() throws IOException {
        double sum = csv(export(options(ExportFormat.PATHS, 1), SWEDEN)).stream()
                .filter(row -> row.subList(4, 6).equals(List.of("7", "1985")))
                .mapToDouble(row -> Double.parseDouble(row.get(7)))
                .sum();
        List<String> total =
                csv(export(options(ExportFormat.PATHS, 1, Measure.TFR), SWEDEN)).get(66);
        assertThat(total).containsSequence("tfr", "7", "1985", "");
        assertThat(Double.parseDouble(total.get(7))).isCloseTo(sum, within(1e-8));
    }

    @Test
    void pathsOfBirthsAreRatesTimesWomen() throws IOException {
        double[] rates = SWEDEN.paths(7).toList().get(6)[5];
        double[] women = SWEDEN.paths(Measure.WOMEN, 7).toList().get(6)[5];
        ExportOptions options =
                new ExportOptions(ExportFormat.PATHS, Set.of(Measure.BIRTHS), 10, null, 1, 7, List.of());

        List<String> row = csv(export(options, SWEDEN)).get(66);

        assertThat(row).containsSequence("births", "7", "1985", "");
        assertThat(Double.parseDouble(row.get(7))).isCloseTo(Vectors.dot(rates, women), within(1e-3));
    }

    @Test
    void aWarningTravelsWithTheExport() throws IOException {
        Forecast narrow = Fixtures.forecast(RELEASE.get("SWE"), "freeze-slope", 1979);
        Export export = export(options(ExportFormat.HFD, 1), narrow);

        assertThat(export.description()).contains("Warning for SWE by freeze-slope: The bands are too narrow");
        assertThat(new String(bytes(export), StandardCharsets.UTF_8).lines().findFirst())
                .hasValueSatisfying(title -> assertThat(title).contains("too narrow"));
        assertThat(readBack(export).citation()).isEqualTo("Office");
    }

    @Test
    void hubversesModelIdIsTeamAndModel() throws IOException {
        assertThat(csv(export(options(ExportFormat.HUBVERSE, 1, Measure.TFR), SWEDEN))
                        .get(1))
                .startsWith("fertcast-rw_drift");
    }

    @Test
    void hubversesQuantilesRiseAndAreTheBands() throws IOException {
        List<List<String>> rows = csv(export(options(ExportFormat.HUBVERSE, 1, Measure.TFR), SWEDEN));
        assertThat(rows)
                .hasSize(91)
                .first()
                .satisfies(header -> assertThat(header).endsWith("output_type", "output_type_id", "value"));
        double[] band = SWEDEN.bands(Measure.TFR).orElseThrow().at(1980);
        Arrays.sort(band);
        assertThat(rows.subList(1, 10).stream()
                        .mapToDouble(row -> Double.parseDouble(row.get(11)))
                        .toArray())
                .containsExactly(band, within(1e-8));
        assertThat(rows.get(1)).containsSequence("quantile", "0.025");
    }

    @Test
    void usersTextNeverBecomesAFormula() throws IOException {
        assertThat(csv(export(options(ExportFormat.WIDE, 1), OTHER)).get(1).get(0))
                .isEqualTo("'" + FORMULA);
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes(export(options(ExportFormat.XLSX, 1), OTHER))))) {
            for (String name : List.of("Forecasts", "Totals", "Rates", "Variants", "Bands", "Observed")) {
                org.dhatim.fastexcel.reader.Cell cell =
                        book.findSheet(name).orElseThrow().read().get(1).getCell(0);
                assertThat(cell.getType()).isEqualTo(CellType.STRING);
                assertThat(cell.getText()).isEqualTo(FORMULA);
            }
            assertThat(book.findSheet("Rates")
                            .orElseThrow()
                            .read()
                            .get(1)
                            .getCell(5 + 13)
                            .asNumber()
                            .doubleValue())
                    .isCloseTo(OTHER.central(Measure.ASFR)[0][13], within(1e-10));
        }
    }

    @Test
    void theTemplateReadsAsItIs() throws IOException {
        StringWriter text = new StringWriter();
        CsvOutput.write(Template.table(), text);
        Path file = Files.writeString(folder.resolve(Template.FILE_NAME), text.toString());
        Reading reading =
                Readers.read(List.of(Source.of(file)), new ReadOptions(Map.of("age-definition", "completed")));
        assertThat(reading.simulated()).isTrue();
        assertThat(reading.warnings()).isEmpty();
    }

    private static Forecast forecast(String code) {
        Fitting fitting = new Fitting(RELEASE, Release.EMPTY, new Memo(1 << 24));
        return Projector.project(fitting.fit(Specification.of(Methods.get("rw-drift")), code, 1979, share -> {}), 10);
    }

    private static ExportOptions options(ExportFormat format, int width, Measure... measures) {
        return new ExportOptions(format, Set.of(measures), 10, null, width, null, List.of());
    }

    private static Export export(ExportOptions options, Forecast... forecasts) {
        return new Export(options, CREDIT, RELEASE.populations(), List.of(forecasts));
    }

    private static byte[] bytes(Export export) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        export.write(out);
        return out.toByteArray();
    }

    private static List<List<String>> csv(Export export) throws IOException {
        return new String(bytes(export), StandardCharsets.UTF_8)
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    private Reading readBack(Export export) throws IOException {
        return Readers.read(
                List.of(Source.of(Files.write(folder.resolve(export.fileName()), bytes(export)))), ReadOptions.NONE);
    }
}
