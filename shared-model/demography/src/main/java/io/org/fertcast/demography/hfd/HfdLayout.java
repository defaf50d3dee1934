package org.fertcast.demography.hfd;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;

/** One of HFD's all-country text files: a title, a date, then columns separated by blanks. */
@Internal
public enum HfdLayout {
    ASFR_RR("asfrRR", "Period fertility rates", "ASFR", 5),
    BIRTHS_RR("birthsRR", "Live births", "Total", 2),
    EXPOS_RR("exposRR", "Female population exposure", "Exposure", 2),
    ASFR_RR_BY_ORDER("asfrRRbo", "Period fertility rates by birth order and", "ASFR", 5),
    ASFR_VV("asfrVV", "Period fertility rates", "ASFR", 5),
    BIRTHS_VV("birthsVV", "Live births", "Total", 2),
    EXPOS_VV("exposVV", "Female population exposure", "Exposure", 2);

    /** A file's heading: the texts before and after HFD's standard title, and the date on the line below it. */
    public record Title(String start, String end, LocalDate date) {}

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("dd/MM/uuuu", Locale.ROOT);

    private final String stem;
    private final String subject;
    private final String column;
    private final int decimals;

    HfdLayout(String stem, String subject, String column, int decimals) {
        this.stem = stem;
        this.subject = subject;
        this.column = column;
        this.decimals = decimals;
    }

    public String fileName() {
        return stem + ".txt";
    }

    /** Whether the file is by age in completed years (RR), not by age reached in the year (VV). */
    public boolean isPeriod() {
        return stem.contains("RR");
    }

    public boolean hasValues(List<Population> populations) {
        return populations.stream().anyMatch(population -> !columns(population).isEmpty());
    }

    /**
     * Writes the file. Numbers have as many decimals as in HFD, or more if that is needed to read them back exactly.
     */
    public void write(List<Population> populations, String titleStart, LocalDate date, Writer out) throws IOException {
        write(populations, new Title(titleStart, "", date), out);
    }

    public void write(List<Population> populations, Title title, Writer out) throws IOException {
        int count =
                populations.stream().mapToInt(one -> columns(one).size()).max().orElse(1);
        out.write(title.start() + subject
                + (isPeriod()
                        ? " by calendar year and age (Lexis squares, age in completed years (ACY))"
                        : " by calendar year, age reached during the year (ARDY) and birth cohort"
                                + " (vertical parallelograms)")
                + title.end() + "\nLast modified: " + DATE.format(title.date())
                + (isPeriod() ? "\nCode Year    Age" : "\nCode Year   ARDY  Cohort") + padded(column, 12));
        for (int order = 1; order < count; order++) {
            out.write(padded(column + order + (order == count - 1 ? "p" : ""), 12));
        }
        out.write('\n');
        for (Population population : populations) {
            List<Surface> columns = columns(population);
            if (!columns.isEmpty()) {
                write(code(population.code()), columns, count, out);
            }
        }
    }

    private void write(String code, List<Surface> columns, int count, Writer out) throws IOException {
        List<Surface> own = columns.size() > 1 ? columns.subList(1, columns.size()) : columns;
        AgeGroups ages = own.get(0).ages();
        int[] years = own.stream()
                .flatMapToInt(one -> one.years().stream())
                .distinct()
                .sorted()
                .toArray();
        for (int year : years) {
            for (int g = 0; g < ages.count(); g++) {
                String cohort = isPeriod() ? "" : padded(Integer.toString(year - ages.start(g)), 8);
                out.write(code + " " + year + padded(label(ages, g), 7) + cohort);
                for (int c = 0; c < count; c++) {
                    boolean fits = c < columns.size() && columns.get(c).ages().equals(ages);
                    out.write(padded(number(fits ? columns.get(c).get(year, g) : Double.NaN), 12));
                }
                out.write('\n');
            }
        }
    }

    /** Returns the population's values for each value column of this file, or an empty list if it has no such data. */
    private List<Surface> columns(Population population) {
        LexisTable table = population.definition() == AgeDefinition.COMPLETED
                ? (isPeriod() ? population.period() : population.cohort())
                : (isPeriod() ? null : population.period());
        if (table == null) {
            return List.of();
        }
        return switch (this) {
            case ASFR_RR, ASFR_VV -> List.of(table.rates());
            case BIRTHS_RR, BIRTHS_VV -> Stream.ofNullable(table.births()).toList();
            case EXPOS_RR, EXPOS_VV -> Stream.ofNullable(table.exposure()).toList();
            case ASFR_RR_BY_ORDER ->
                population.orders().isEmpty()
                        ? List.of()
                        : Stream.concat(Stream.of(table.rates()), population.orders().stream())
                                .toList();
        };
    }

    /**
     * Escapes a population code for writing. A code that a spreadsheet would take for a formula gets a leading
     * apostrophe. A code that holds a blank, a quote or a delimiter is put in quotes.
     */
    private static String code(String code) {
        String text = code.matches("[=+@-].*") ? "'" + code : code;
        return text.matches("[^\\s\",;|]+") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private String label(AgeGroups ages, int group) {
        int age = ages.start(group);
        boolean open =
                !column.equals("Exposure") && ages.isSingle() && ages.range().equals(new Range(12, 55));
        return ages.span(group) + (open && age == 12 ? "-" : open && age == 55 ? "+" : "");
    }

    private String number(double value) {
        if (Double.isNaN(value)) {
            return ".";
        }
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        return exact.setScale(Math.max(decimals, exact.scale())).toPlainString();
    }

    private static String padded(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }
}
