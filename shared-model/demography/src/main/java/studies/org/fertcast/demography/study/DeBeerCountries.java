package org.fertcast.demography.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;

/** De Beer's (2011) 30 countries, and how to find them in a release. */
final class DeBeerCountries {
    static final int YEAR = 2008;
    static final Range AGES = new Range(15, 49);

    /**
     * Each entry is a country's name, followed by its codes at Eurostat and in the Human Fertility Database in order of
     * preference.
     */
    private static final List<String> COUNTRIES = List.of(
            "Austria,AT,AUT",
            "Belgium,BE,BEL",
            "Bulgaria,BG,BGR",
            "Cyprus,CY,CYP",
            "Czech Republic,CZ,CZE",
            "Denmark,DK,DNK",
            "Estonia,EE,EST",
            "Finland,FI,FIN",
            "France,FR,FX,FRATNP",
            "Germany,DE,DE_TOT,DEUTNP",
            "Greece,EL,GR,GRC",
            "Hungary,HU,HUN",
            "Iceland,IS,ISL",
            "Ireland,IE,IRL",
            "Italy,IT,ITA",
            "Latvia,LV,LVA",
            "Lithuania,LT,LTU",
            "Luxembourg,LU,LUX",
            "Malta,MT,MLT",
            "Netherlands,NL,NLD",
            "Norway,NO,NOR",
            "Poland,PL,POL",
            "Portugal,PT,PRT",
            "Romania,RO,ROU",
            "Slovakia,SK,SVK",
            "Slovenia,SI,SVN",
            "Spain,ES,ESP",
            "Sweden,SE,SWE",
            "Switzerland,CH,CHE",
            "United Kingdom,UK,GBR_NP");

    private static final Map<String, Integer> EARLIER = Map.of("Italy", 2007, "United Kingdom", 2006, "Belgium", 2005);

    private DeBeerCountries() {}

    static List<String> names() {
        return COUNTRIES.stream()
                .map(line -> line.substring(0, line.indexOf(',')))
                .toList();
    }

    /** Returns the year of the schedule that the paper uses for a country: 2008, or earlier for three countries. */
    static int year(String name) {
        return EARLIER.getOrDefault(name, YEAR);
    }

    /** Returns the named country's data at ages 15 to 49, if the release has them by single age. */
    static Optional<Population> find(Release release, String name) {
        return variants(release, name).findFirst();
    }

    /**
     * Returns the named country's data at ages 15 to 49 under each of its codes that the release has by single age, in
     * order of preference.
     */
    static Stream<Population> variants(Release release, String name) {
        return COUNTRIES.stream()
                .filter(line -> line.startsWith(name + ","))
                .flatMap(line -> Stream.of(line.split(",", -1)))
                .flatMap(code -> release.find(code).stream())
                .flatMap(population -> bySingleAge(population).stream());
    }

    /** Returns the population cut to ages 15 to 49, or empty unless it has single ages from 15 to beyond 40. */
    static Optional<Population> bySingleAge(Population population) {
        return Optional.ofNullable(population.within(null, AGES))
                .filter(kept -> kept.rates().ages().isSingle()
                        && kept.rates().ages().firstAge() == AGES.first()
                        && kept.rates().ages().lastAge() > 40);
    }

    /**
     * Returns the year nearest to {@code wanted} that has a rate at every age and a positive TFR. A tie goes to the
     * earlier year.
     */
    static OptionalInt nearestYear(Population population, int wanted) {
        return population.rates().years().stream()
                .filter(year -> population.schedule(year).tfr() > 0)
                .reduce((best, year) -> Math.abs(year - wanted) < Math.abs(best - wanted) ? year : best);
    }
}
