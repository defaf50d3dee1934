package org.fertcast.demography.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Surface;

/** The registry of all models that can be fitted to an age schedule. */
public final class Models {
    private static final List<ScheduleModel> ALL = List.of(
            new QuadraticSplineModel(),
            new CoaleTrussellModel(),
            new HadwigerModel(),
            new HadwigerMixtureModel(),
            new GammaModel(),
            new BetaModel(),
            new PeristeraKostakiModel(),
            new PeristeraKostakiMixtureModel(),
            new CubicSplineModel(),
            new BrassModel(),
            new TopalsModel(),
            new PoissonTopalsModel());

    private Models() {}

    public static List<ScheduleModel> all() {
        return ALL;
    }

    /** Fits a model that needs no standard to one schedule, with its default settings. */
    public static ScheduleFit fit(String id, Schedule schedule) {
        ScheduleModel model = get(id);
        LexisTable table = LexisTable.ofRates(new Surface(0, schedule.ages(), new double[][] {schedule.rates()}));
        return model.prepare(Release.EMPTY, Settings.resolve(id, model.settings(), Map.of()))
                .fit(new Population(id, id, schedule.definition(), table, null, List.of()), 0);
    }

    public static ScheduleModel get(String id) {
        return ALL.stream()
                .filter(model -> model.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no model '" + id + "'. The models are "
                        + ALL.stream().map(ScheduleModel::id).collect(Collectors.joining(", ")) + "."));
    }
}
