package org.fertcast.demography.read.detect;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.cells.Split;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.HfdName;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Options;
import org.fertcast.demography.read.mapping.Role;
import org.fertcast.demography.read.mapping.Title;
import org.jspecify.annotations.Nullable;

/**
 * Detects the layout of the table in a sheet, and proposes a mapping: a statement of which rows are the header and
 * which columns hold the years, ages and values.
 */
public final class Detector {

    public static final String NOT_FOUND =
            "no table by year and age, and no TFRs or births by year, were found. It needs a header with the"
                    + " ages, or with the years, or with the columns year, age and rate (or births and women)";

    private static final Pattern COUNTRY = Pattern.compile(
            "(.{2,60}?),? (?:Period fert|Cohort fert|Live births|Female pop|Period total|Total fert).*");
    private static final Pattern HFD_TFR = Pattern.compile("(?i)(?!.*adj)(.*?)tfrRR");
    private static final int THOUSAND = 1000;

    private final TableDraft draft;
    private final Mapping mapping;
    private final Options options;

    private Detector(TableDraft draft) {
        this.draft = draft;
        mapping = draft.mapping;
        options = draft.options;
    }

    /**
     * Proposes a mapping (a statement of how to read the table) for the sheet. It tries each way of splitting the sheet
     * into cells and each candidate header, and takes the first that shows a table.
     */
    public static Proposal propose(Sheet sheet, Options options) {
        return propose(sheet, options, false);
    }

    /**
     * Proposes a mapping (a statement of how to read the table) from the sheet's first rows only, which is quick and
     * good enough for a preview.
     */
    public static Proposal glance(Sheet sheet, Options options) {
        return propose(sheet, options, true);
    }

    private static Proposal propose(Sheet sheet, Options options, boolean headOnly) {
        Proposal effort = null;
        for (Dialect dialect : sheet.dialects(options.encoding())) {
            List<Line> head = sheet.head(dialect);
            // HFD's files are long and regular, so their first rows are a sufficient sample.
            boolean dated = head.stream().limit(5).anyMatch(Title::isDateLine)
                    && head.stream().limit(8).anyMatch(line -> line.text().matches("(?:Code )?(?:Year|Cohort) .*"));
            List<Line> sample = dated || headOnly ? head : null;
            for (HeaderFinder.Candidate candidate : HeaderFinder.candidates(head, dialect, sheet.isText())) {
                sample = sample == null ? Sample.of(sheet, dialect) : sample;
                Proposal proposal =
                        new Detector(new TableDraft(sheet, dialect, candidate, sample, options)).proposal(dated);
                if (proposal.found()) {
                    return proposal;
                }
                effort = effort == null ? proposal : effort;
            }
        }
        return effort == null ? bare(sheet, options) : effort;
    }

    /**
     * Returns the fallback for a sheet in which no table was found. It takes the first row as the header, under the way
     * of splitting lines into cells that gives the most rows with several cells.
     */
    private static Proposal bare(Sheet sheet, Options options) {
        Mapping mapping = new Mapping();
        mapping.dialect = sheet.dialects(options.encoding()).stream()
                .filter(dialect -> dialect.split() == Split.NONE)
                .max(Comparator.comparingLong(dialect -> sheet.head(dialect).stream()
                                .filter(line -> line.count() > 1)
                                .count()
                        * (dialect.cutsAtBlanks() ? 1 : 3)))
                .orElse(mapping.dialect);
        MappedTable table = new MappedTable(
                sheet,
                mapping,
                List.of(),
                new Header(sheet.head(mapping.dialect).stream().limit(1).toList(), false));
        table.describe();
        return new Proposal(table, false, null, new Findings(), Set.of());
    }

    private Proposal proposal(boolean dated) {
        boolean found;
        Refusal refusal = null;
        try {
            found = findTable() && (!dated || isUsedOfHfd());
            if (found) {
                settle();
            }
        } catch (Refusal doubt) {
            found = !dated || isUsedOfHfd();
            refusal = found ? Subject.orUnrelated(doubt, draft) : null;
        }
        draft.table.describe();
        return new Proposal(draft.table, found, refusal, draft.findings, draft.selected);
    }

    /** Returns whether this HFD file is one that Fertcast reads: rates, births or women by age, or period TFRs. */
    private boolean isUsedOfHfd() {
        return mapping.hasAges()
                ? mapping.all(Role.VALUE).stream().anyMatch(column -> column.content != null)
                        || draft.table.hasHfdColumns()
                : HFD_TFR.matcher(draft.table.sheet().input().stem()).matches();
    }

    private boolean findTable() {

        KeyFinder keys = new KeyFinder(draft);
        boolean agesAcross = keys.findAge();
        boolean yearsAcross = keys.findTime();
        if (!agesAcross && !mapping.has(Role.AGE)) {
            new MonthFinder(draft).findColumn();
            keys.claimArea();
        }
        // Of HFD's input database only the months are read, as its other files mix Lexis shapes.
        if (draft.header.lines().get(0).cells().contains("YearReg") && !mapping.has(Role.MONTH)) {
            return false;
        }
        if (agesAcross) {
            SideTables.setAside(draft);
        }
        keys.claimNamed(Role.DEFINITION, profile -> profile.filled() > 0);
        if ((mapping.rowNames && !headersFit()) || !new ValueFinder(draft).find(yearsAcross, agesAcross)) {
            return false;
        }
        draft.selected.addAll(options.editColumns(mapping, draft.header));
        mapping.all(Role.FILTER).forEach(column -> column.fill = draft.isMerged(column.index));
        draft.placeRows();
        if (draft.rows().isEmpty()) {
            return false;
        }
        keys.findInBlocks(yearsAcross, agesAcross);
        draft.applyFilters();
        if (draft.rows().isEmpty()) {
            return true;
        }
        new PopulationFinder(draft).find();
        boolean hasTime = yearsAcross || mapping.time() != null || !mapping.year.isEmpty();
        if ((!hasTime && !mapping.hasAges()) || !new ContentFinder(draft).find()) {
            return false;
        }
        if (!hasTime && draft.contents().equals(Set.of(Content.WOMEN))) {
            throw Refusal.unrelated(
                    draft.table.name(),
                    "it holds a population by age, not fertility rates or births, and names no year.");
        }
        if (!hasTime) {
            throw draft.refusal("it has ages, but neither a column, a header nor the title names one year.");
        }
        return true;
    }

    /**
     * Returns whether the columns headed as year and age really hold years and ages. It is a check on the guess that
     * rows are one cell longer than the header because they start with R's row names. A decimal comma in a
     * comma-separated file can lengthen the rows too.
     */
    private boolean headersFit() {
        return IntStream.range(0, draft.header.width()).allMatch(c -> {
            Role role = KeyFinder.role(draft.header, c);
            return (role != Role.YEAR && role != Role.AGE)
                    || mapping.all(role).stream().anyMatch(column -> column.index == c);
        });
    }

    private void settle() {
        settings();
        if (draft.rows().isEmpty()) {
            return;
        }
        TimeFinder.settle(draft);
        ProjectedYears.leaveOut(draft);
        new ColumnBreakdowns(draft).settle();
        new RowBreakdowns(draft).settle();
        new Subject(draft).check();
        UnprintedZeros.settle(draft);
        PrintedPlaces.tidy(draft);
        dropOtherLabels();
        String clues = draft.title() + " " + String.join(" ", draft.constants);
        Column time = mapping.time();
        boolean yearNamed = time != null && Vocabulary.isJust(draft.header.text(time.index), Term.YEAR);
        HfdName hfd = draft.table.hfdName();
        mapping.cohorts |= mapping.hasAges()
                && !yearNamed
                && !mapping.has(Role.COHORT)
                && (Vocabulary.says(clues + " " + draft.header.text(time == null ? 0 : time.index), Term.BY_COHORT)
                        || (hfd != null && hfd.shape().equals("VH")));
        mapping.definition = definition(clues);
        scales(clues);
    }

    private void settings() {
        HfdName hfd = draft.table.hfdName();
        Matcher tfr = HFD_TFR.matcher(draft.table.sheet().input().stem());
        String code = hfd != null ? hfd.code() : tfr.matches() ? tfr.group(1) : "";
        Matcher titled = COUNTRY.matcher(draft.title());
        if (draft.table.title().date() != null
                && titled.matches()
                && !PopulationNames.isKnown(code.toUpperCase(Locale.ROOT))) {
            code = PopulationNames.codeOf(titled.group(1)).orElse(code.isEmpty() ? titled.group(1) : code);
        }
        mapping.population = mapping.has(Role.POPULATION) ? "" : code;
        Content content = mapping.content;
        options.editSettings(mapping, draft.table.sheet());
        mapping.content = content;
    }

    /**
     * Leaves out the rows of a long table whose age cell holds a recurring word, which is a category and not an age. A
     * word that occurs only once is kept, so that it is reported as an error.
     */
    private void dropOtherLabels() {
        Column age = mapping.first(Role.AGE);
        if (age == null
                || age.index < 0
                || mapping.time() == null
                || mapping.columns.stream().anyMatch(column -> column.index < 0)) {
            return;
        }
        List<String> others = draft.profile(age.index).labels().entrySet().stream()
                .filter(label -> label.getValue() > 1 && label.getKey().matches("\\D+"))
                .map(Map.Entry::getKey)
                .filter(label -> !Vocabulary.says(label, Term.TOTAL, Term.UNKNOWN) && Content.of(label) == null)
                .toList();
        if (!others.isEmpty()) {
            age.drop = Stream.concat(age.drop.stream(), others.stream()).toList();
            draft.warn(
                    Remark.Kind.COVERAGE,
                    "the rows of " + Words.allQuoted(others) + " have no age, and were left out.");
        }
    }

    /**
     * Returns whether ages are in completed years or are those reached during the year, as stated by the header, the
     * user's options, the file name or the title. Returns null if none of them says.
     */
    private @Nullable AgeDefinition definition(String clues) {
        Column age = mapping.first(Role.AGE);
        AgeDefinition headed = age == null ? null : Vocabulary.definition(draft.header.text(age.index));
        HfdName hfd = draft.table.hfdName();
        if (headed != null || draft.table.title().date() != null) {
            return headed == null ? AgeDefinition.COMPLETED : headed;
        }
        if (options.definition() != null) {
            return options.definition();
        }
        if (hfd != null && List.of("RR", "VV").contains(hfd.shape())) {
            return hfd.shape().equals("RR") ? AgeDefinition.COMPLETED : AgeDefinition.REACHED;
        }
        return Vocabulary.definition(clues + " "
                + (age == null
                        ? draft.header.text(0) + " "
                                + draft.header.label(mapping.all(Role.VALUE).get(0).index, 0)
                        : ""));
    }

    /**
     * Marks the columns whose counts are in thousands. The UN's files are recognised by their headers, since only the
     * UN's web page says that they count in thousands.
     */
    private void scales(String clues) {
        String headers = Words.plain(draft.header.lines().get(0).text());
        boolean all = Vocabulary.isInThousands(clues) || (headers.contains("locid") && headers.contains("varid"));
        for (Column column : mapping.all(Role.VALUE)) {
            Content content = draft.contentOf(column);
            if ((all || Vocabulary.isInThousands(column.name()))
                    && (content == Content.BIRTHS || content == Content.WOMEN || mapping.has(Role.CONTENT))) {
                column.scale = THOUSAND;
                draft.note("Counts are in thousands, and were multiplied out.");
            }
        }
    }
}
