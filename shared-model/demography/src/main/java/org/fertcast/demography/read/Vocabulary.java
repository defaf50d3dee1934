package org.fertcast.demography.read;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/** The words by which headers, labels and titles are understood, in the main European languages. */
final class Vocabulary {
    /** Not a year. */
    static final int NONE = -1;

    private static final Pattern YEAR = Pattern.compile(
            "(?i)(?:(?:x|y|yr|year)[ _]?)?((?:1[,. \\u00a0\\u202f]?[6-9]|2[,. \\u00a0\\u202f]?[0-2])\\d\\d)(?:[.,]0+|\\.|-01-01(?: 00:00:00)?)?"
                    + " ?(?:[*¹²³†]+|[pre]|\\(.{1,12}\\)|\\[.{1,12}]| \\d\\))?");
    private static final Pattern TOTAL = words("totals?|totale|totaal|totalt|all|together|sum|subtotal|tfr|mean|average"
            + "|insgesamt|gesamt|zusammen|summe|ensemble|icf|osszesen|egyutt|razem|ogolem|celkem|yhteensa|i alt|todas");
    private static final Pattern UNKNOWN = words("unk|unknown|not stated|not specified|unspecified|unbekannt|inconnu"
            + "|non declare|ismeretlen|desconocid[oa]|no consta|onbekend");
    private static final Pattern RATES = words("rates?|asfrs?|n?fx|frate|taux|tasas?|taxas?|tass[oi]|\\w*ziffern?"
            + "|(?:per|je|pro|pour|por|par) (?:one |ten |1 |10 )?(?:\\d+|thousand|tausend|mille|mil|woman|frau|femme)");
    private static final Pattern FERTILITY =
            words("fertility|fecondite|fecundidade?|fecondita|fertilitat|fruchtbarkeit|termekenyseg\\w*");
    private static final Pattern BIRTHS = words("(?:live)?births|livebirth|born|naissances|\\w*geburten|\\w*geborene"
            + "|nacimientos|nacidos|nascimentos|nati|geboorten|\\w*szulet\\w*|fodda|fodte|urodzenia");
    private static final Pattern WOMEN = words("women|woman years|person years|females?|expos|exposures?|population|pop"
            + "|frauen|bevolkerung|femmes|mujeres|mulheres|donne|vrouwen|kvinnor|nok");
    private static final Pattern REACHED = words("reach|reached|ardy|atteint|vertical parallelograms?"
            + "|end of (?:the )?year|31 december|geburtsjahrmethode");
    private static final Pattern COMPLETED =
            words("complet|completed|acy|revolus?|lexis squares?|last birthday|vollendete\\w*");
    private static final Pattern BY_COHORT = words("cohort fertility|by (?:birth )?cohort|horizontal parallelograms?");
    private static final Pattern PER = Pattern.compile("(?:^| )(?:per|je|pro|pour|por|par) "
            + "(?:(100 ?000)|(10 ?000|ten thousand)|(1 ?000|(?:one )?thousand|tausend|mille|mil)|(100))(?: |$)");
    private static final List<Map.Entry<Role, Pattern>> ROLES = List.of(
            Map.entry(Role.WIDTH, words("width|span|agegrpspan|ageint|age interval")),
            Map.entry(Role.DEFINITION, words("agedef|age definition")),
            Map.entry(Role.LAST_AGE, words("age (?:end|to|max|upper)|(?:end|max|last) age|ageend")),
            Map.entry(Role.COHORT, words("cohort|kohorte|cohorte|generation")),
            Map.entry(
                    Role.AGE,
                    words("^x$|ages?|ardy|age(?:grp|group|class|start|grpstart)|alter|alters\\w+|edad|eta|idade"
                            + "|leeftijd|alder|ika|kor|korcsoport|wiek|vek")),
            Map.entry(
                    Role.YEAR,
                    words("years?|yr|time|period|periode|date|jahr|zeit|annee|ano|anno|ev|rok|ar|vuosi|jaar")),
            Map.entry(Role.MEASURE, words("measure|variable|indicator|series|quantity|type|item")),
            Map.entry(
                    Role.POPULATION,
                    words("code|country|cntr|geo|region|area|location|locid|iso\\d?|popname|population|name|entity|land"
                            + "|pays|pais|state|province|county|district|municipality|territory")));

    private Vocabulary() {}

    /** A calendar year, with any flag, footnote mark or thousands mark, or {@link #NONE}. */
    static int year(String text) {
        if (text.length() == 9 && text.matches("[12]\\d\\d[05]-[12]\\d\\d[05]")) {
            return (Integer.parseInt(text.substring(0, 4)) + Integer.parseInt(text.substring(5)) + 1) / 2;
        }
        Matcher match = YEAR.matcher(text);
        return match.matches() ? Integer.parseInt(match.group(1).replaceAll("\\D", "")) : NONE;
    }

    /** Null for a header of values, or one that is not known. */
    static @Nullable Role role(String cell) {
        // A corner cell such as geo\TIME_PERIOD names its own column first.
        String header = cell.split("\\\\", -1)[0];
        String plain = Words.plain(header.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2"));
        String joined = Words.plain(header);
        if (RATES.matcher(plain).find()) {
            return null;
        }
        // "Age of women" is an age, but "woman-years" is no year and "female population" no place.
        boolean counts = quantity(header) != null && !plain.matches("pop(ulation)?( code| name| id)?");
        return ROLES.stream()
                .filter(role -> !counts || role.getKey() == Role.AGE)
                .filter(role -> role.getValue().matcher(plain).find()
                        || role.getValue().matcher(joined).find())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** What a header or a title says is counted. */
    static @Nullable Quantity quantity(String text) {
        String plain = Words.plain(text).replaceAll("(?<=\\p{L})(?=\\d)", " ");
        if (RATES.matcher(plain).find() || text.contains("‰")) {
            return Quantity.RATES;
        }
        if (BIRTHS.matcher(plain).find()) {
            return Quantity.BIRTHS;
        }
        if (FERTILITY.matcher(plain).find()) {
            return Quantity.RATES;
        }
        return WOMEN.matcher(plain).find() ? Quantity.WOMEN : null;
    }

    /** Null if the text speaks of neither, or of both. */
    static @Nullable AgeDefinition definition(String text) {
        String plain = Words.plain(text);
        boolean reached = REACHED.matcher(plain).find();
        return reached == COMPLETED.matcher(plain).find()
                ? null
                : reached ? AgeDefinition.REACHED : AgeDefinition.COMPLETED;
    }

    /** The power of ten in "per 1,000" and the like. */
    static @Nullable Integer unit(String text) {
        Matcher per = PER.matcher(Words.plain(text.replace("‰", " per 1000 ")));
        if (!per.find()) {
            return null;
        }
        return per.group(1) != null ? 5 : per.group(2) != null ? 4 : per.group(3) != null ? 3 : 2;
    }

    static boolean isByCohort(String title) {
        return BY_COHORT.matcher(Words.plain(title)).find();
    }

    static boolean isTotal(String label) {
        return TOTAL.matcher(Words.plain(label)).find();
    }

    static boolean isUnknown(String label) {
        return UNKNOWN.matcher(Words.plain(label)).find();
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile("(?<![^ ])(?:" + alternatives + ")(?![^ ])");
    }
}
