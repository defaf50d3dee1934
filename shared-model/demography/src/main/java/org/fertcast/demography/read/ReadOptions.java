package org.fertcast.demography.read;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Setting;

/** The options that settle what a file leaves open, by option name. Blank values count as not given. */
public record ReadOptions(Map<String, String> values) {
    static final String UNIT = "unit";
    static final String AGE_DEFINITION = "age-definition";
    static final String SHEET = "sheet";
    static final String NAME = "name";
    static final String POPULATION_COLUMN = "population-column";
    static final String VALUE_COLUMN = "value-column";
    static final String CONTENT = "content";
    static final String DECIMAL = "decimal";
    static final String ENCODING = "encoding";
    static final String SELECT = "select";
    static final String DUPLICATES = "duplicates";
    static final String MISSING = "missing";

    /** Every option there is. */
    public static final List<Setting> DECLARED = List.of(
            new Setting(UNIT, "", "Rates are per 1, 100, 1000, 10000 or 100000 women. Default: the plausible one."),
            new Setting(
                    AGE_DEFINITION,
                    "",
                    "Age is 'completed' years at the birth, or age 'reached' in the year."
                            + " Default: what the file says, or else completed."),
            new Setting(
                    SHEET,
                    "",
                    "The sheet of a workbook, by name or by number from 1; 'all' reads each as a population."),
            new Setting(NAME, "", "The population of a file that names none. Default: from the file's name."),
            new Setting(
                    POPULATION_COLUMN, "", "The column that names the populations, if its header is not a usual one."),
            new Setting(VALUE_COLUMN, "", "The one column of values to read, in a long table that has several."),
            new Setting(CONTENT, "", "What a table holds if it does not say: 'rates', 'births' or 'women'."),
            new Setting(DECIMAL, "", "The decimal mark, 'point' or 'comma', where 1.234 or 1,234 could be either."),
            new Setting(ENCODING, "", "The code page of text that is not Unicode, such as windows-1250."),
            new Setting(SELECT, "", "Reads only the rows with these values: COLUMN=VALUE, several joined by ';'."),
            new Setting(
                    DUPLICATES,
                    "refuse",
                    "A cell given twice with different values: 'refuse', or keep the 'first' or the 'last'."),
            new Setting(
                    MISSING,
                    "keep",
                    "Missing rates and births in a year that has others: 'keep' them missing, or 'zero'."));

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
