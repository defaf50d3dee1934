package org.fertcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.model.FitSeries;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.ScheduleModel;
import org.fertcast.demography.notice.JobNotice;
import org.fertcast.demography.table.FitTable;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit", description = "Fits models to each year's schedule, and prints their parameters.")
final class FitCommand extends TableCommand {
    @Option(
            names = "--model",
            required = true,
            split = ",",
            paramLabel = "MODEL",
            description = "The models, or 'all'. 'fertcast methods' lists them.")
    private List<String> ids = new ArrayList<>();

    @Option(names = "--rates", description = "Prints the fitted rates by single age instead.")
    private boolean rates;

    @Option(names = "--year", paramLabel = "N|A-B", description = "The years to fit. Default: all.")
    private @Nullable Range years;

    @Option(names = "--ages", paramLabel = "N|A-B", description = "The ages to use. Default: all.")
    private @Nullable Range ages;

    @Option(
            names = "--standard",
            paramLabel = "PATH",
            description = "Your own standard for TOPALS and Brass: CSV with the columns age,rate, or one population.")
    private @Nullable Path standard;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private DataOptions input;

    private record Prepared(ScheduleModel.Fitter fitter, Settings settings) {}

    private record Job(Prepared model, Population population) {}

    @Override
    Table table(Messages messages, Workers workers) {
        if (standard != null) {
            settings.add("standard-rates", StandardFile.read(standard, messages));
        }
        List<Settings> resolved = resolve();
        Release whole = input.read(messages);
        List<Population> chosen = withinAges(input.chosen(whole));
        Release release = new Release(withinAges(whole.populations()));
        if (chosen.isEmpty()) {
            throw new BadInputException("The data hold no age or whole age group within " + ages + ".");
        }
        List<Prepared> models = resolved.stream()
                .map(one -> new Prepared(Models.get(one.owner()).prepare(release, one), one))
                .toList();
        List<Job> jobs = chosen.stream()
                .flatMap(population -> models.stream().map(model -> new Job(model, population)))
                .toList();
        Stream<FitSeries> series = workers.map(jobs, job -> fit(job, messages));
        return rates ? FitTable.rates(series, null) : FitTable.parameters(series, null);
    }

    @Override
    String whyEmpty() {
        return "No schedule within these years and ages could be fitted.";
    }

    private List<Settings> resolve() {
        List<ScheduleModel> models = ids.equals(List.of("all"))
                ? Models.all()
                : ids.stream().map(String::strip).distinct().map(Models::get).toList();
        Map<String, List<Setting>> declared =
                models.stream().collect(Collectors.toMap(ScheduleModel::id, ScheduleModel::settings));
        return models.stream()
                .map(model -> Settings.resolve(model.id(), model.settings(), settings.of(model.id(), declared)))
                .toList();
    }

    private List<Population> withinAges(List<Population> populations) {
        return ages == null
                ? populations
                : populations.stream()
                        .flatMap(population -> Stream.ofNullable(population.within(null, ages)))
                        .toList();
    }

    private FitSeries fit(Job job, Messages messages) {
        FitSeries series = FitSeries.of(job.model().fitter(), job.model().settings(), job.population(), years);
        series.skipped()
                .forEach((year, reason) ->
                        messages.remark("Skipped", series.model(), series.population(), year, reason));
        series.fits().forEach((year, fit) -> {
            if (!fit.converged()) {
                messages.tell(series.model(), series.population(), year, JobNotice.SEARCH_NOT_CONVERGED.with());
            }
        });
        return series;
    }
}
