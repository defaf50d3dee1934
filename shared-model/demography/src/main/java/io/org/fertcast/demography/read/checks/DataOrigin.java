package org.fertcast.demography.read.checks;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Role;
import org.fertcast.demography.read.mapping.Title;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.TableValues;
import org.fertcast.demography.simulate.SimulatedData;
import org.jspecify.annotations.Nullable;

/**
 * The likely source of a table, such as HFD, a simulation or Fertcast's own export, judged from its title and layout.
 *
 * @param dated whether the table has HFD's "Last modified" line
 * @param updated the date of the last update that any other format states; null if there is none
 * @param citation the source to credit; empty if unknown
 */
public record DataOrigin(
        String file,
        boolean byAge,
        boolean dated,
        @Nullable LocalDate updated,
        boolean hfdLayout,
        boolean simulated,
        boolean ownForecast,
        String citation) {

    private static final String HFD =
            "Human Fertility Database. Max Planck Institute for Demographic Research (Germany) and"
                    + " Vienna Institute of Demography (Austria). Available at www.humanfertility.org";
    private static final String OWN_EXPORT = "Fertcast";
    private static final Pattern SOURCE = Pattern.compile("(?is).*?\\b(?:source|quelle|fuente|forrás) ?: *(.+)");

    public static DataOrigin of(TableValues values) {
        MappedTable table = values.table();
        String title = table.title().text();
        List<String> codes =
                values.populations().stream().map(PopulationValues::code).toList();
        boolean byAge = table.mapping().hasAges();
        boolean dated = byAge
                ? table.title().date() != null
                : table.sheet().isText()
                        && table.above().stream().anyMatch(Title::isDateLine)
                        && table.mapping().dialect.cutsAtBlanks();
        boolean simulated = title.toLowerCase(Locale.ROOT).startsWith("simulated")
                || codes.stream().allMatch(code -> code.startsWith(PopulationNames.SIMULATED));
        Matcher source = SOURCE.matcher(title + " " + values.footer());
        String stated = source.matches() ? Words.printable(source.group(1).strip()) : "";
        boolean forecast = title.contains(OWN_EXPORT + " forecast");
        boolean hfd;
        if (title.contains(OWN_EXPORT)) {
            hfd = !forecast && stated.startsWith(HFD);
        } else if (byAge) {
            hfd = table.hasHfdColumns()
                    && (dated
                            || (values.hasHfdAges()
                                    && (simulated || codes.stream().allMatch(PopulationNames::isKnown))));
        } else {
            hfd = dated || table.mapping().has(Role.AREA);
        }
        return new DataOrigin(
                table.name(),
                byAge,
                dated,
                values.updated(),
                hfd,
                simulated,
                forecast,
                simulated ? SimulatedData.CITATION : hfd ? HFD : known(table, stated));
    }

    /**
     * Returns whether the table is in HFD's layout, which is so well known that the user need not be told how it was
     * read.
     */
    public boolean isHfdLike() {
        return dated || hfdLayout;
    }

    private static String known(MappedTable table, String otherwise) {
        String headers =
                Words.plain(table.header().lines().stream().map(Line::text).collect(Collectors.joining(" ")));
        if (table.isEurostat()) {
            return "Eurostat, fertility rates by age (demo_frate)";
        }
        return headers.contains("country name") && headers.contains("fertility rate 15 19")
                ? "US Census Bureau, International Database"
                : otherwise;
    }
}
