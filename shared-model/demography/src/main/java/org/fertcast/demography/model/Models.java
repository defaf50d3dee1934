package org.fertcast.demography.model;

import java.util.List;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;

/** Every model that is fitted to schedules. */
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

    public static ScheduleModel get(String id) {
        return ALL.stream()
                .filter(model -> model.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no model '" + id + "'. The models are "
                        + ALL.stream().map(ScheduleModel::id).collect(Collectors.joining(", ")) + "."));
    }
}
