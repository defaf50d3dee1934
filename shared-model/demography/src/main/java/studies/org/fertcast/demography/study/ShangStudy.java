package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.engine.Backtest;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;

/** Shang's (2012) comparison of six methods by rolling origin: Tables 2 to 6, and Figure 2 on total fertility. */
final class ShangStudy implements Study {
    private static final List<String> METHODS = List.of("hu", "hu-robust", "hu-weighted", "rw", "rw-drift", "arima");
    private static final List<String> PAPERS_POPULATIONS = List.of(
            "AUS", "AUT", "CAN", "CZE", "GBRTENW", "FIN", "FRATNP", "HUN", "NLD", "GBR_SCO", "SVK", "ESP", "SWE", "CHE",
            "USA");
    private static final Range AGES = new Range(15, 49);
    private static final int PAPERS_LAST_YEAR = 2006;
    private static final int HORIZON = 20;
    private static final int LEAST_TRAINING = 10;

    @Override
    public String id() {
        return "shang";
    }

    @Override
    public String description() {
        return "Shang (2012): point and interval accuracy of six methods. Wants rates from before 1977 to 2006.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting("last-year", Integer.toString(PAPERS_LAST_YEAR), "The last of the 20 years held back."),
                new Setting("populations", "paper", "paper for those of the paper, where there are any; or all."),
                new Setting("methods", String.join(" ", METHODS), "The methods compared."));
    }

    @Override
    public StudyTable run(StudyRequest request) {
        int last = request.settings().integer("last-year", 1000, 9999);
        List<String> methods = Pattern.compile("[,\\s]+")
                .splitAsStream(request.settings().text("methods"))
                .distinct()
                .toList();
        List<Specification> specifications = methods.stream()
                .map(id -> Specification.of(Methods.get(id), Map.of(), AGES, null, request.seed()))
                .toList();
        List<String> codes = populations(request, last);
        List<ScoreCard> cards = backtest(request, specifications, codes, new Range(last - HORIZON, last - 1));
        Range years = new Range(last - HORIZON + 1, last);
        Scores rates = Scores.of(cards, Set.copyOf(methods), Measure.ASFR, null, HORIZON, years);
        Scores totals = Scores.of(cards, Set.copyOf(methods), Measure.TFR, null, HORIZON, years);
        if (rates.populations().isEmpty()) {
            throw new SkippedException("No forecast could be scored at ages " + AGES + " in " + years + ".");
        }
        ShangTables tables = new ShangTables(methods, HORIZON, births(request, rates.populations(), last));
        tables.addErrors("2", rates, "mafe");
        tables.addErrors("3", rates, "mfe");
        tables.addErrors("4", rates, "deviance80");
        tables.addErrors("5", rates, "deviance95");
        tables.addHalfWidths("6-80", rates, "half_width80", AGES.size());
        tables.addHalfWidths("6-95", rates, "half_width95", AGES.size());
        tables.addErrors("tfr-mafe", totals, "mafe");
        tables.addErrors("tfr-mfe", totals, "mfe");
        if (last != PAPERS_LAST_YEAR) {
            request.note("The published figures are for the years 1987-2006, and these for " + years + ".");
        }
        return tables.build();
    }

    private static List<String> populations(StudyRequest request, int last) {
        int first = last - HORIZON - LEAST_TRAINING + 1;
        List<String> covered = request.release().populations().stream()
                .filter(population -> population.rates().firstYear() <= first
                        && population.rates().lastYear() >= last)
                .map(Population::code)
                .toList();
        if (covered.isEmpty()) {
            throw new SkippedException("No population has rates from " + first + " to " + last
                    + ". The setting last-year moves those years.");
        }
        List<String> papers =
                covered.stream().filter(PAPERS_POPULATIONS::contains).toList();
        boolean all = request.settings().choice("populations", "paper", "all").equals("all") || papers.isEmpty();
        List<String> used = all
                ? covered.stream()
                        .filter(code -> !Overlaps.repeats(code, covered))
                        .toList()
                : papers;
        request.note("Populations used: " + String.join(", ", used) + ".");
        List<String> absent =
                PAPERS_POPULATIONS.stream().filter(code -> !used.contains(code)).toList();
        if (!absent.isEmpty()) {
            request.note("The published figures also cover " + String.join(", ", absent) + ".");
        }
        return used;
    }

    private static List<ScoreCard> backtest(
            StudyRequest request, List<Specification> specifications, List<String> codes, Range origins) {
        Forecaster forecaster = new Forecaster(request.release());
        List<ScoreCard> cards = new ArrayList<>();
        for (String code : codes) {
            request.report("Backtesting " + code + " (" + (codes.indexOf(code) + 1) + " of " + codes.size() + ")");
            List<Job> jobs = Job.backtests(request.release(), specifications, List.of(code), origins);
            Batch<ScoreCard> batch = Backtest.run(forecaster, jobs, HORIZON, Scoring.Scope.ALL, share -> {});
            cards.addAll(batch.results());
            List<Batch.Remark> lost = Stream.concat(batch.failed().stream(), batch.skipped().stream())
                    .toList();
            if (!lost.isEmpty()) {
                request.note(lost.size() + " forecasts are missing, such as " + lost.get(0));
            }
        }
        return cards;
    }

    /**
     * Returns each population's births in the given year, by which the paper weights the populations when it averages
     * their forecast errors.
     */
    private static Map<String, Double> births(StudyRequest request, List<String> codes, int year) {
        Map<String, Double> births = new TreeMap<>();
        codes.forEach(code ->
                births.put(code, request.release().get(code).schedule(year).totalBirths()));
        if (births.containsValue(Double.NaN)) {
            request.note("The weighted averages are left out: they need every population's births in " + year + ".");
        }
        return births;
    }
}
