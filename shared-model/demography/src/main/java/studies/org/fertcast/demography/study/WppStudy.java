package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.un.UnMethod;

/**
 * Reproduces an edition of World Population Prospects: it forecasts from that edition's estimates with the method
 * {@code un}, and compares the result with the published figures.
 */
final class WppStudy implements Study {
    private static final String METHOD = "un";
    private static final int LAST_MIDDLE_YEAR = 2098;

    /**
     * The columns of {@link Bands} that hold the point forecast and the 95% and 80% limits, in the same order as the
     * UN's published figures in {@link WppProjections#FIGURES}.
     */
    private static final List<String> COLUMNS = List.of("point", "lo95", "lo80", "hi80", "hi95");

    /**
     * One country's TFR forecast for one period, as computed here and as the UN published it. Each array holds the
     * point forecast and the limits of the intervals, in the order of {@link #COLUMNS}.
     */
    private static final class Pair {
        final double[] ours;
        final double[] published;

        Pair(double[] ours, double[] published) {
            this.ours = ours;
            this.published = published;
        }

        double difference() {
            return ours[0] - published[0];
        }

        double widthRatio(int lower, int upper) {
            return (ours[upper] - ours[lower]) / (published[upper] - published[lower]);
        }
    }

    @Override
    public String id() {
        return "wpp";
    }

    @Override
    public String description() {
        return "The UN's World Population Prospects (2019): total fertility to 2100. Wants an edition's TFRs by"
                + " five-year period, estimates and projections in one file.";
    }

    @Override
    public List<Setting> settings() {
        return Methods.get(METHOD).settings().stream()
                .filter(setting -> !setting.name().equals("step"))
                .toList();
    }

    @Override
    public boolean takesTfrsAlone() {
        return true;
    }

    @Override
    public StudyTable run(StudyRequest request) {
        Map<String, String> settings = new TreeMap<>(request.settings().values());
        settings.put("step", "5");
        Specification specification = Specification.of(Methods.get(METHOD), settings, null, null, request.seed());
        WppProjections published = new WppProjections(request.sources());
        List<Population> countries = request.release().populations().stream()
                .filter(population -> !published.isAggregate(population.code()))
                .toList();
        Forecaster forecaster = new Forecaster(new Release(countries));
        StudyTable.Builder cells = StudyTable.builder();
        Map<Integer, List<Pair>> byPeriod = new TreeMap<>();
        List<FittedMethod> fits = new ArrayList<>();
        for (Population country : countries) {
            try {
                FittedMethod fitted = forecaster.fit(
                        new Job(specification, country.code(), country.lastYear()),
                        share -> request.report("Sampling: " + (int) (100 * share) + "%."));
                request.report("Projecting " + country.name() + ".");
                compare(fitted, country.name(), published.of(country.code()), cells, byPeriod);
                fits.add(fitted);
            } catch (SkippedException e) {
                request.note("Skipped: " + e.getMessage());
            }
        }
        if (fits.isEmpty()) {
            throw new SkippedException("No country could be projected.");
        }
        byPeriod.forEach((year, pairs) -> summarise(period(year), pairs, cells));
        describe(fits, cells, request);
        if (byPeriod.isEmpty()) {
            request.note("No published projections were found. They come from a CSV file with the columns country_code,"
                    + " name, period, kind, " + String.join(", ", WppProjections.FIGURES) + ".");
        }
        return cells.build();
    }

    private static void compare(
            FittedMethod fitted,
            String name,
            Map<Integer, double[]> published,
            StudyTable.Builder cells,
            Map<Integer, List<Pair>> byPeriod) {
        int origin = fitted.provenance().origin();
        int horizon = Math.max(1, Math.min(LAST_MIDDLE_YEAR - origin, Forecaster.LONGEST_HORIZON));
        Bands tfr = Forecaster.project(fitted, horizon).bands(Measure.TFR).orElseThrow();
        for (int year = origin + 5 - Math.floorMod(origin - 3, 5); year <= origin + horizon; year += 5) {
            double[] cell = tfr.at(year);
            double[] ours = COLUMNS.stream()
                    .mapToDouble(column -> cell[Bands.COLUMNS.indexOf(column)])
                    .toArray();
            double[] theirs = published.get(year);
            for (int i = 0; i < ours.length; i++) {
                cells.add(COLUMNS.get(i), name, period(year), ours[i], theirs == null ? Double.NaN : theirs[i]);
            }
            if (theirs != null && Double.isFinite(theirs[0])) {
                byPeriod.computeIfAbsent(year, key -> new ArrayList<>()).add(new Pair(ours, theirs));
            }
        }
    }

    private static void summarise(String period, List<Pair> pairs, StudyTable.Builder cells) {
        cells.add("summary", period, "countries", pairs.size())
                .add("summary", period, "mean_distance", mean(pairs, pair -> Math.abs(pair.difference())))
                .add("summary", period, "mean_difference", mean(pairs, Pair::difference))
                .add("summary", period, "width_ratio80", median(pairs, pair -> pair.widthRatio(2, 3)))
                .add("summary", period, "width_ratio95", median(pairs, pair -> pair.widthRatio(1, 4)));
    }

    private static void describe(List<FittedMethod> fits, StudyTable.Builder cells, StudyRequest request) {
        Parameters posterior = fits.get(0).parameters().part(UnMethod.POSTERIOR);
        for (String name : posterior.arrayNames()) {
            double[] figures = posterior.vector(name);
            cells.add("posterior", name, "median", figures[0])
                    .add("posterior", name, "lo95", figures[1])
                    .add("posterior", name, "hi95", figures[2])
                    .add("posterior", name, "bulk_ess", figures[3]);
        }
        List<Parameters> diagnostics = fits.stream()
                .map(fit -> fit.parameters().part(UnMethod.DIAGNOSTICS))
                .toList();
        cells.add("diagnostics", "all", "fits", fits.size())
                .add(
                        "diagnostics",
                        "all",
                        "passed",
                        Arrays.stream(of(diagnostics, "passed")).sum())
                .add(
                        "diagnostics",
                        "all",
                        "rhat",
                        Arrays.stream(of(diagnostics, "rhat")).max().orElseThrow())
                .add(
                        "diagnostics",
                        "all",
                        "bulk_ess",
                        Arrays.stream(of(diagnostics, "bulk_ess")).min().orElseThrow());
        request.note(
                "Projected " + fits.size() + " countries with the five-year model. Sums of countries are left out.");
        List<String> warnings = fits.stream()
                .flatMap(fit -> Stream.ofNullable(fit.provenance().warning()))
                .toList();
        if (!warnings.isEmpty()) {
            request.note(warnings.size() + " of the fits carry a warning. The first: " + warnings.get(0));
        }
    }

    private static double[] of(List<Parameters> all, String name) {
        return all.stream().mapToDouble(one -> one.number(name)).toArray();
    }

    private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> figure) {
        return pairs.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static double median(List<Pair> pairs, ToDoubleFunction<Pair> figure) {
        double[] values =
                pairs.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
        return values.length == 0 ? Double.NaN : SampleQuantiles.of(values, 0.5);
    }

    private static String period(int middleYear) {
        return (middleYear - 3) + "-" + (middleYear + 2);
    }
}
