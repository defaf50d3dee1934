package org.fertcast.cli.combinations;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Territory;

/** Writes the input files of one random test case into a folder, and builds the command-line options that name them. */
final class DrawnFiles {
    static final String PROJECTION = "panel";

    private final Draw draw;
    private final Simulation simulation;
    private final Path folder;
    private final boolean shuffled;

    DrawnFiles(Draw draw, Simulation simulation, Path folder, boolean shuffled) {
        this.draw = draw;
        this.simulation = simulation;
        this.folder = folder;
        this.shuffled = shuffled;
    }

    /** Writes the births and women by age up to the last year, and returns the file. */
    Path data(int lastYear) {
        return data(lastYear == Draw.LAST_YEAR ? "data.csv" : "earlier.csv", place -> lastYear);
    }

    /** Writes the births and women by age up to each place's own last year, and returns the file. */
    Path data(String name, ToIntFunction<String> lastYear) {
        List<String> rows = new ArrayList<>();
        for (String place : draw.places.inData()) {
            for (int year = draw.firstYear; year <= lastYear.applyAsInt(place); year++) {
                for (int group = 0; group < simulation.groups(); group++) {
                    List<String> names = names(place, year);
                    for (int i = 0; i < names.size(); i++) {
                        rows.add(cell(names.get(i), year, group)
                                + (simulation.births(place, year, group) + i) / names.size() + ","
                                + (simulation.women(place, year, group) + i) / names.size());
                    }
                }
            }
        }
        return table(name, "population,year,age,births,women", rows);
    }

    /** Returns the names among which a place's births and women of a year are shared. */
    private List<String> names(String place, int year) {
        return draw.reform
                .filter(reform -> reform.place().equals(place) && year < reform.year())
                .map(Draw.Reform::formerNames)
                .orElse(List.of(place));
    }

    /** Returns the successor of each merged place. */
    Map<String, String> mergers() {
        return draw.reform.filter(reform -> reform.kind() == Draw.Reform.Kind.MERGER).stream()
                .flatMap(reform -> reform.formerNames().stream().map(name -> Map.entry(name, reform.place())))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    Territory territory() {
        return draw.reform
                .map(reform -> switch (reform.kind()) {
                    case RENAME -> new Territory(Map.of(reform.formerNames().get(0), reform.place()), Map.of());
                    case BREAK -> new Territory(Map.of(), Map.of(reform.place(), List.of(reform.year())));
                    case MERGER -> Territory.NONE;
                })
                .orElse(Territory.NONE);
    }

    Optional<Path> totals() {
        return draw.totals.map(totals -> {
            List<String> rows = new ArrayList<>();
            YearMonth end = YearMonth.of(draw.origin, 12).plusMonths(totals.months());
            for (String place : totals.places()) {
                for (YearMonth month = YearMonth.of(draw.origin - 3, 1);
                        !month.isAfter(end);
                        month = month.plusMonths(totals.monthly() ? 1 : 12)) {
                    long births = simulation.births(place, month.getYear());
                    double share = (double) month.lengthOfMonth() / month.lengthOfYear();
                    rows.add(place + "," + month.getYear() + ","
                            + (totals.monthly() ? month.getMonthValue() + "," + Math.round(births * share) : births));
                }
            }
            return table(
                    "totals.csv", totals.monthly() ? "population,year,month,births" : "population,year,births", rows);
        });
    }

    /**
     * Writes every place's yearly TFR, or else its births, from the first year of the data on, and returns the file.
     */
    Path yearlyTotals(boolean tfr, int lastYear) {
        List<String> rows = new ArrayList<>();
        for (String place : draw.places.all()) {
            for (int year = draw.firstYear; year <= lastYear; year++) {
                rows.add(place + "," + year + ","
                        + (tfr
                                ? String.format(Locale.ROOT, "%.4f", simulation.tfr(place, year))
                                : simulation.births(place, year)));
            }
        }
        return table("yearly.csv", "population,year," + (tfr ? "tfr" : "births"), rows);
    }

    Optional<Path> women() {
        List<String> rows = new ArrayList<>();
        for (DrawnWomen given : draw.women) {
            for (int year = given.firstYear(); year <= given.lastYear(); year++) {
                for (int group = 0; group < simulation.groups(); group++) {
                    rows.add(cell(given.name(), year, group) + simulation.given(given, year, group));
                }
            }
        }
        return rows.isEmpty() ? Optional.empty() : Optional.of(table("women.csv", "population,year,age,women", rows));
    }

    /** Returns the projection's JSON. The target's year, which is drawn, also decides the central line's path. */
    Optional<String> projection() {
        return draw.target.map(target -> "{\"name\": \"" + PROJECTION + "\", \"population\": \"" + target.place()
                + "\", \"path\": \"" + (target.year() % 2 == 0 ? "targets" : "model")
                + "\", \"targets\": {\"tfr\": {\"" + target.year() + "\": " + target.tfr() + "}}}");
    }

    /**
     * Returns the command-line arguments that name and describe the test case's input files. Every command accepts
     * them, {@code scenario} included.
     */
    List<String> inputs() {
        List<String> words = new ArrayList<>(List.of(data(Draw.LAST_YEAR).toString()));
        totals().ifPresent(file -> words.add(file.toString()));
        words.addAll(settings());
        women().ifPresent(file -> words.add("--women=" + file));
        if (draw.isPast() && draw.totals.isPresent()) {
            words.add("--evidence=all");
        }
        return words;
    }

    /** Returns the arguments for the age definition, the regions, their changes of territory, and migration. */
    List<String> settings() {
        List<String> words = new ArrayList<>(List.of("--age-definition=completed"));
        Map<String, String> parents = draw.places.parents();
        List<String> rows = new ArrayList<>();
        if (draw.places.wholes().size() == 1 && draw.places.givenWholes().isEmpty()) {
            words.add("--whole=" + DrawnPlaces.TOP);
        } else {
            parents.forEach((part, whole) -> rows.add(part + "," + whole + ","));
        }
        mergers().forEach((old, successor) -> rows.add(old + ",," + successor));
        if (!rows.isEmpty()) {
            words.add("--regions=" + table("regions.csv", "population,parent,merged_into", rows));
        }
        territory().renames().forEach((old, name) -> words.add("--rename=" + old + "=" + name));
        territory().breaks().forEach((place, years) -> words.add("--break=" + place + ":" + years.get(0)));
        if (!draw.migrates) {
            words.add("--migration=none");
        }
        return words;
    }

    /**
     * Returns the command-line arguments for the input files, the origin, the horizon and the places to print. If
     * {@code named} is empty, the command prints all places.
     */
    List<String> request(List<String> named) {
        List<String> words = inputs();
        if (draw.isPast()) {
            words.add("--origin=" + draw.origin);
        }
        draw.horizon.ifPresent(horizon -> words.add("--horizon=" + horizon));
        if (!named.isEmpty()) {
            words.add("--population=" + String.join(",", named));
        }
        return words;
    }

    /** Returns the arguments of {@link #request}, plus the option for the test case's TFR target if it has one. */
    List<String> requestWithTarget(List<String> named) {
        List<String> words = request(named);
        projection().ifPresent(json -> words.add("--assume=" + write("target.json", json)));
        return words;
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(Files.createDirectories(folder).resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path table(String name, String header, List<String> rows) {
        return write(
                name,
                header + "\n" + String.join("\n", shuffled ? draw.dice(name).shuffled(rows) : rows) + "\n");
    }

    private String cell(String place, int year, int group) {
        int age = Simulation.FIRST_AGE + group * draw.ageWidth;
        return place + "," + year + "," + age + (draw.ageWidth == 1 ? "" : "-" + (age + draw.ageWidth - 1)) + ",";
    }
}
