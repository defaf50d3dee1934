package org.fertcast.demography.export;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/** One of HFD's all-country text files: a title, a date, then columns separated by blanks. */
public enum HfdFile {
    ASFR_RR("asfrRR", "Period fertility rates", "ASFR", 5),
    BIRTHS_RR("birthsRR", "Live births", "Total", 2),
    EXPOS_RR("exposRR", "Female population exposure", "Exposure", 2),
    ASFR_VV("asfrVV", "Period fertility rates", "ASFR", 5),
    BIRTHS_VV("birthsVV", "Live births", "Total", 2),
    EXPOS_VV("exposVV", "Female population exposure", "Exposure", 2);

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("dd/MM/uuuu", Locale.ROOT);

    private final String stem;
    private final String subject;
    private final String column;
    private final int decimals;

    HfdFile(String stem, String subject, String column, int decimals) {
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
        return stem.endsWith("RR");
    }

    public boolean hasValues(List<Population> populations) {
        return populations.stream().anyMatch(population -> surface(population) != null);
    }

    /** Numbers have HFD's decimals, or more where it takes more to read them back exactly. */
    public void write(List<Population> populations, String titleStart, LocalDate date, Writer out) throws IOException {
        out.write(titleStart + subject
                + (isPeriod()
                        ? " by calendar year and age (Lexis squares, age in completed years (ACY))"
                        : " by calendar year, age reached during the year (ARDY) and birth cohort"
                                + " (vertical parallelograms)")
                + "\nLast modified: " + DATE.format(date)
                + (isPeriod() ? "\nCode Year    Age" : "\nCode Year   ARDY  Cohort") + padded(column, 12) + "\n");
        for (Population population : populations) {
            Surface surface = surface(population);
            if (surface != null) {
                write(population.code(), surface, out);
            }
        }
    }

    private void write(String code, Surface surface, Writer out) throws IOException {
        AgeGroups ages = surface.ages();
        for (int year = surface.firstYear(); year <= surface.lastYear(); year++) {
            for (int g = 0; g < ages.count(); g++) {
                String cohort = isPeriod() ? "" : padded(Integer.toString(year - ages.start(g)), 8);
                out.write(code + " " + year + padded(label(ages, g), 7) + cohort
                        + padded(number(surface.get(year, g)), 12) + "\n");
            }
        }
    }

    private @Nullable Surface surface(Population population) {
        LexisTable table = population.definition() == AgeDefinition.COMPLETED
                ? (isPeriod() ? population.period() : population.cohort())
                : (isPeriod() ? null : population.period());
        if (table == null) {
            return null;
        }
        return switch (this) {
            case ASFR_RR, ASFR_VV -> table.rates();
            case BIRTHS_RR, BIRTHS_VV -> table.births();
            case EXPOS_RR, EXPOS_VV -> table.exposure();
        };
    }

    private String label(AgeGroups ages, int group) {
        int age = ages.start(group);
        if (ages.width(group) > 1) {
            return age + "-" + (age + ages.width(group) - 1);
        }
        boolean open = !column.equals("Exposure") && ages.firstAge() == 12 && ages.lastAge() == 55;
        return age + (open && age == 12 ? "-" : open && age == 55 ? "+" : "");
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
