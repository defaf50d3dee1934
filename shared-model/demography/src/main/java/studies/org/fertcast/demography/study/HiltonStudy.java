package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.mixture.Mixture;
import org.fertcast.demography.mixture.MixtureMethod;

/**
 * Repeats the comparison of Hilton et al. (2019): their Bayesian models, in which a cohort's rates by age are a mixture
 * of two densities, against other forecasting methods, on each population's last ten years.
 */
final class HiltonStudy implements Study {
    private static final List<String> MIXTURES =
            Mixture.all().stream().map(Mixture::id).toList();
    private static final String ALL = "all";
    private static final String WARNING = "warning";

    @Override
    public String id() {
        return "hilton";
    }

    @Override
    public String description() {
        return "Hilton et al. (2019): Bayesian mixtures against their rivals. Wants 30 years of births and exposures."
                + " Slow; goes on where it was interrupted.";
    }

    @Override
    public List<Setting> settings() {
        Stream<Setting> own = Stream.of(
                new Setting("held-back", "10", "How many of each population's last years are forecast."),
                new Setting("mixtures", String.join(" ", MIXTURES), "The mixtures; the first is fitted everywhere."),
                new Setting("compare", ALL, "The populations to which the other mixtures are fitted too."),
                new Setting("rivals", "bayes-cohort freeze-slope rw", "The methods that they are compared with."));
        return Stream.concat(own, mixtureSettings().stream()).toList();
    }

    @Override
    public StudyTable run(StudyRequest request) {
        int years = request.settings().integer("held-back", 1, Forecaster.DEFAULT_HORIZON);
        List<String> mixtures = words(request.settings(), "mixtures");
        if (mixtures.isEmpty() || !MIXTURES.containsAll(mixtures)) {
            throw request.settings().refused("mixtures", "some of " + String.join(", ", MIXTURES));
        }
        List<String> rivals = words(request.settings(), "rivals").stream()
                .filter(id -> !mixtures.contains(id))
                .toList();
        Run run = new Run(request, years, jobs(request, years, mixtures, rivals));
        HiltonTables tables = new HiltonTables(mixtures, rivals);
        run.into(tables);
        if (!tables.hasMixture()) {
            throw new SkippedException("No mixture could be fitted: they need births and exposures for "
                    + Methods.get(mixtures.get(0)).yearsNeeded(request.settings()) + " years before those held back.");
        }
        request.note("Scored on cohort rates at ages 14-49 in each population's last " + years + " years. Fits that"
                + " failed their diagnostics are counted, except in rmse_passed. The summaries leave out a population"
                + " that holds others.");
        return tables.build();
    }

    /**
     * Returns the study's forecasting jobs: first those of the rival methods, and then those of Hilton et al.'s
     * parametric mixture models, one model after another.
     */
    private static List<Job> jobs(StudyRequest request, int years, List<String> mixtures, List<String> rivals) {
        Release release = request.release();
        List<String> chosen = words(request.settings(), "compare");
        List<String> compared = chosen.equals(List.of(ALL)) ? release.codes() : chosen;
        List<Job> jobs = new ArrayList<>();
        for (String id : Stream.concat(rivals.stream(), mixtures.stream()).toList()) {
            Map<String, String> settings = new TreeMap<>();
            if (mixtures.contains(id)) {
                mixtureSettings()
                        .forEach(setting ->
                                settings.put(setting.name(), request.settings().text(setting.name())));
            }
            Specification specification = Specification.of(Methods.get(id), settings, null, null, request.seed());
            for (String code : mixtures.indexOf(id) > 0 ? compared : release.codes()) {
                jobs.add(new Job(specification, code, release.get(code).lastYear() - years));
            }
        }
        return jobs;
    }

    private static List<Setting> mixtureSettings() {
        return Methods.get(MIXTURES.get(0)).settings();
    }

    private static List<String> words(Settings settings, String name) {
        return Pattern.compile("[,\\s]+")
                .splitAsStream(settings.text(name))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }

    /**
     * Returns the population with its cohort rates in place of its period rates, if they were observed in every year.
     * Period methods then start from observed cohort rates too, and not from a conversion.
     */
    private static Population byCohort(Population population) {
        LexisTable cohort = population.cohort();
        boolean whole = cohort != null
                && cohort.exposure() != null
                && population.rates().years().stream().allMatch(cohort.rates()::isComplete);
        return cohort != null && whole
                ? new Population(population.code(), population.name(), AgeDefinition.REACHED, cohort, null, List.of())
                : population;
    }

    /**
     * Runs the forecasts of one run of the study. They run one at a time, since the MCMC chains of one of Hilton et
     * al.'s models use every core.
     */
    private final class Run {
        private final StudyRequest request;
        private final int years;
        private final List<Job> jobs;
        private final Forecaster forecaster;
        private int done;

        Run(StudyRequest request, int years, List<Job> jobs) {
            this.request = request;
            this.years = years;
            this.jobs = jobs;
            forecaster = new Forecaster(new Release(request.release().populations().stream()
                    .map(HiltonStudy::byCohort)
                    .toList()));
        }

        void into(HiltonTables tables) {
            request.checkpoints()
                    .folder()
                    .ifPresent(folder -> request.note("Each mixture's scores are kept in " + folder
                            + ", so the same command goes on where it was interrupted."));
            for (Job job : jobs) {
                try {
                    Map<String, String> result = new TreeMap<>(result(job));
                    Optional.ofNullable(result.remove(WARNING)).ifPresent(warning -> remark("Flagged", job, warning));
                    result.forEach((name, value) ->
                            tables.add(job.population(), job.method(), name, Double.parseDouble(value)));
                } catch (SkippedException e) {
                    remark("Skipped", job, String.valueOf(e.getMessage()));
                } catch (BadInputException | CancellationException e) {
                    throw e;
                } catch (RuntimeException e) {
                    remark("Failed", job, e.toString());
                }
                done++;
            }
        }

        private Map<String, String> result(Job job) {
            HeldBackCells cells = new HeldBackCells(forecaster.release().get(job.population()), job.origin(), years);
            if (!Methods.get(job.method()).isSlow()) {
                return score(job, cells);
            }
            Digest id = new Digest().add(id()).add(version()).add(forecaster.id(job));
            return request.checkpoints()
                    .get(job.method() + "-" + cells.addTo(id).hex(), () -> score(job, cells));
        }

        private Map<String, String> score(Job job, HeldBackCells cells) {
            String step = "Fit " + (done + 1) + " of " + jobs.size() + ", " + job.method() + " to " + job.population();
            request.report(step + ".");
            FittedMethod fitted =
                    forecaster.fit(job, share -> request.report(step + ": " + (int) (100 * share) + "%."));
            Map<String, String> result = new TreeMap<>();
            cells.score(Forecaster.project(fitted, years)).forEach((name, value) -> result.put(name, value.toString()));
            Parameters diagnostics = fitted.parameters().part(MixtureMethod.DIAGNOSTICS);
            diagnostics.arrayNames().forEach(name -> result.put(name, Double.toString(diagnostics.number(name))));
            Optional.ofNullable(fitted.provenance().warning()).ifPresent(warning -> result.put(WARNING, warning));
            return result;
        }

        private void remark(String kind, Job job, String reason) {
            request.note(kind + ": " + new Batch.Remark(job, reason));
        }
    }
}
