package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.jspecify.annotations.Nullable;

/** Finds the standard schedule for each population and year, as the settings of a relational model describe it. */
public final class Standards {
    private static final String NO_MODEL = "none";

    public static final List<Setting> SETTINGS = List.of(
            new Setting("standard", "all", "The populations averaged into the standard: all, own, or their codes."),
            new Setting(
                    "standard-years",
                    "auto",
                    "Their years: same, previous, all, N or A-B. auto is the same year if three populations or"
                            + " all that are named have it, and else all years."),
            new Setting("standard-weights", "equal", "equal, or exposure: by the women aged 15 to 44."),
            new Setting("standard-model", NO_MODEL, "A model without a standard, fitted to the average to replace it."),
            new Setting(
                    "standard-rates",
                    "",
                    "Your own schedule in place of the average: AGE:RATE pairs for consecutive single ages."));

    /**
     * The number of populations needed to make a standard (a reference schedule) by averaging one year's schedules.
     * With fewer, a population would be compared mostly with itself.
     */
    private static final int ENOUGH = 3;

    private static final Range ALL_YEARS = new Range(0, 9999);

    private final Map<String, Population> single = new TreeMap<>();
    private final List<String> codes;
    private final boolean own;
    private final boolean named;
    private final String years;
    private final Range fixedYears;
    private final boolean weighted;
    private final String smoother;
    private final @Nullable Schedule given;
    private final Map<Choice, Schedule> made = new ConcurrentHashMap<>();

    private record Choice(List<String> codes, Range years) {}

    /**
     * Reads the {@link #SETTINGS} that choose the standard, the reference schedule of rates by age that a model is
     * fitted against. Throws {@link BadInputException} if one is invalid.
     */
    public Standards(Release release, Settings settings) {
        release.populations().forEach(population -> single.put(population.code(), SingleAges.of(population)));
        String which = settings.text("standard");
        own = which.equals("own");
        named = !own && !which.equals("all");
        codes = named
                ? Pattern.compile(",")
                        .splitAsStream(which)
                        .map(code -> release.get(code.strip()).code())
                        .distinct()
                        .sorted()
                        .toList()
                : release.codes();
        years = settings.text("standard-years");
        if (!years.matches("auto|same|previous|all|\\d{1,4}(-\\d{1,4})?")) {
            throw settings.refused("standard-years", "auto, same, previous, all, N or A-B");
        }
        fixedYears = Character.isDigit(years.charAt(0)) ? Range.parse(years) : ALL_YEARS;
        weighted = settings.choice("standard-weights", "equal", "exposure").equals("exposure");
        smoother = settings.text("standard-model");
        if (!smoother.equals(NO_MODEL) && Models.get(smoother).isRelational()) {
            throw settings.refused("standard-model", "a model that needs no standard itself");
        }
        given = settings.text("standard-rates").isEmpty() ? null : smooth(parse(settings));
    }

    /**
     * Returns the standard schedule for a population and year, by single age. Throws {@link SkippedException} if the
     * data hold nothing to make it from.
     */
    public Schedule of(Population population, int year) {
        if (given != null) {
            return given;
        }
        List<String> members = own ? List.of(population.code()) : codes;
        return made.computeIfAbsent(new Choice(members, years(members, year)), this::make);
    }

    private Range years(List<String> members, int year) {
        Range same = new Range(year, year);
        return switch (years) {
            case "same" -> same;
            case "previous" -> new Range(year - 1, year - 1);
            case "auto" -> {
                int needed = named ? Math.min(ENOUGH, members.size()) : own && !smoother.equals(NO_MODEL) ? 1 : ENOUGH;
                yield present(members, year).size() >= needed ? same : ALL_YEARS;
            }
            default -> fixedYears;
        };
    }

    /**
     * Returns the members that have births in the year. The members are the codes of the populations whose schedules
     * are averaged into the standard schedule. Unless the user named the members, a population is left out when its
     * regions are present.
     */
    private List<Population> present(List<String> members, int year) {
        List<Population> present = members.stream()
                .flatMap(code -> Stream.ofNullable(single.get(code)))
                .filter(population ->
                        Arrays.stream(population.rates().row(year)).anyMatch(rate -> rate > 0))
                .toList();
        return named ? present : Overlaps.countedOnce(present);
    }

    private Schedule make(Choice choice) {
        List<Schedule> schedules = single.values().stream()
                .flatMapToInt(population -> population.rates().years().stream())
                .filter(choice.years()::contains)
                .distinct()
                .sorted()
                .boxed()
                .flatMap(year -> present(choice.codes(), year).stream().map(population -> population.schedule(year)))
                .toList();
        if (schedules.isEmpty()) {
            throw new SkippedException("The standard's populations have no rates in " + choice.years() + ".");
        }
        return smooth(Schedules.average(schedules, weighted));
    }

    private Schedule smooth(Schedule schedule) {
        return smoother.equals(NO_MODEL)
                ? schedule
                : Models.fit(smoother, schedule).fitted();
    }

    private static Schedule parse(Settings settings) {
        String name = "standard-rates";
        double[] numbers =
                new Settings(settings.owner(), Map.of(name, settings.text(name).replace(':', ' '))).numbers(name);
        double[] rates = new double[numbers.length / 2];
        boolean sound = numbers.length % 2 == 0 && rates.length > 1 && numbers[0] >= 0 && numbers[0] <= 100;
        for (int x = 0; sound && x < rates.length; x++) {
            rates[x] = numbers[2 * x + 1];
            sound = numbers[2 * x] == (int) numbers[0] + x && rates[x] >= 0 && rates[x] <= 1;
        }
        if (!sound) {
            throw new BadInputException("A standard of your own needs consecutive single ages, each with a rate"
                    + " per woman from 0 to 1, as in 15:0.004,16:0.009.");
        }
        return Schedule.of(AgeGroups.even((int) numbers[0], 1, rates.length), rates);
    }
}
