package org.fertcast.demography.read;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Setting;

/**
 * The user's options for reading files, by option name. They settle what a file leaves open, such as its unit. Blank
 * values count as not given.
 */
public record ReadOptions(Map<String, String> values) {
    /** The name of the reading option whose value is a mapping, as JSON, that says how to read the tables. */
    public static final String MAPPING = "mapping";

    static final String CONTENT = "content";

    /** All reading options, with their defaults and descriptions. */
    public static final List<Setting> DECLARED = List.of(
            new Setting("unit", "", "Rates are per 1, 100, 1000, 10000 or 100000 women. Default: the plausible one."),
            new Setting(
                    "age-definition",
                    "",
                    "Age is 'completed' years at the birth, or age 'reached' in the year."
                            + " Default: what the file says, or else completed."),
            new Setting(
                    "sheet",
                    "",
                    "The sheet of a workbook, by name or by number from 1, or several joined by ';'."
                            + " 'all' reads each as a population."),
            new Setting("name", "", "The population of a file that names none. Default: from the file's name."),
            new Setting(
                    "population-column",
                    "",
                    "The column that names the populations, if its header is not a usual one."),
            new Setting("value-column", "", "The one column of values to read, in a long table that has several."),
            new Setting(CONTENT, "", "What a table holds if it does not say: 'rates', 'births', 'women' or 'tfr'."),
            new Setting("decimal", "", "The decimal mark, 'point' or 'comma', where 1.234 or 1,234 could be either."),
            new Setting("encoding", "", "The code page of text that is not Unicode, such as windows-1250."),
            new Setting("select", "", "Reads only the rows with these values: COLUMN=VALUE, several joined by ';'."),
            new Setting(
                    "duplicates",
                    "refuse",
                    "A cell given twice with different values: 'refuse', or keep the 'first' or the 'last'."),
            new Setting(
                    "missing",
                    "keep",
                    "Missing rates and births in a year that has others: 'keep' them missing, or 'zero'."),
            new Setting("last-year", "", "The last year that was observed. Later ones are left out."),
            new Setting(MAPPING, "", "How to read the tables, as the JSON that 'check --write-mapping' writes."));

    public static final ReadOptions NONE = new ReadOptions(Map.of());

    public ReadOptions {
        List<String> names = DECLARED.stream().map(Setting::name).toList();
        Map<String, String> given = new TreeMap<>();
        values.forEach((name, value) -> {
            if (!names.contains(name)) {
                throw new BadInputException(
                        "There is no reading option '" + name + "'. The options are " + String.join(", ", names) + ".");
            }
            if (!value.isBlank()) {
                given.put(name, value.strip());
            }
        });
        values = Collections.unmodifiableMap(given);
    }
}
