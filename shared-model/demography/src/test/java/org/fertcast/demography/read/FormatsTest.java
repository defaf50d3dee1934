package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.fertcast.demography.data.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {

    private static final String WIDE = KnownTable.fill("Year«,@a-@b»\n2021«,@r»");

    private final SampleFiles files;

    FormatsTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    @Test
    void anOldWorkbookIsToldByItsBytes() throws IOException {
        Population population =
                SampleFiles.read(files.write("t.dat", xls(WIDE))).release().get("t");

        assertThat(population.schedule(2021).tfr()).isCloseTo(KnownTable.TFR, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "x-windows-949, 서울특별시 부산광역시", "windows-31j, 北海道 青森県", "GBK, 北京市 天津市", "x-windows-950, 臺北市 高雄市",
        "windows-1251, Москва Тверь", "windows-1253, Αττική Κρήτη", "windows-1250, Łódź Małopolskie",
                "windows-1252, Åland Québec"
    })
    void namesComeOutRightWhereNothingElseShowsTheCodePage(String encoding, String names) {
        String text = KnownTable.fill("region,year«,@a-@b»\n" + names.replace(" ", ",2021«,@r»\n") + ",2021«,@r»");
        Reading reading = SampleFiles.read(files.write("t.csv", text.getBytes(Charset.forName(encoding))));

        assertThat(reading.release().codes()).containsExactlyInAnyOrder(names.split(" ", -1));
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("--encoding"));
    }

    @Test
    void aCubeThatLacksValuesIsRefused() {
        String px =
                "MATRIX=\"m\";STUB=\"age\";HEADING=\"year\";VALUES(\"age\")=\"20\",\"21\";VALUES(\"year\")=\"2021\";DATA=0.1";
        String json =
                "{\"id\":[\"age\"],\"dimension\":{\"age\":{\"category\":{\"index\":[\"20\",\"21\"]}}},\"value\":[1]}";

        assertThatThrownBy(() -> SampleFiles.read(files.write("t.px", px)))
                .hasMessageContainingAll("PC-Axis", "1 values for 2");
        assertThatThrownBy(() -> SampleFiles.read(files.write("t.json", json)))
                .hasMessageContainingAll("JSON-stat", "1 values for 2");
    }

    @Test
    void aPlainTableIsReadByItsColumnsNames() {
        Path file = files.write(
                "t.csv",
                "Parts, and their wholes\nPopulation;Parent;TFR\nCôte;Land;1,5\nLand;;x1\n"
                        .getBytes(StandardCharsets.UTF_16));
        List<PlainTable.Row> rows =
                PlainTable.read(Source.of(file), "population", "parent").rows();

        assertThat(rows)
                .extracting(row -> row.text("population") + "/" + row.text("parent"))
                .containsExactly("Côte/Land", "Land/");
        assertThat(rows.get(0).number("tfr")).isEqualTo(1.5);
        assertThatThrownBy(() -> rows.get(1).number("tfr")).hasMessageContainingAll("line 4", "'x1'");
        assertThatThrownBy(() -> PlainTable.read(Source.of(file), "source")).hasMessageContaining("columns source");
    }

    static byte[] xls(String csv) throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet("Data");
            for (String line : csv.lines().toList()) {
                HSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                for (String cell : line.split(",", -1)) {
                    if (cell.matches("[\\d.]+")) {
                        row.createCell(row.getPhysicalNumberOfCells()).setCellValue(Double.parseDouble(cell));
                    } else {
                        row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell);
                    }
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return bytes.toByteArray();
        }
    }
}
