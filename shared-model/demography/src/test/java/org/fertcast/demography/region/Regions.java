package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Draws;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.pipeline.ForecastDraft;
import org.fertcast.demography.pipeline.Offices;
import org.fertcast.demography.pipeline.Pipeline;

/**
 * A test helper that forecasts the populations in a hierarchy of regions by the default method, and provides assertions
 * on those forecasts.
 */
record Regions(Fitting fitting, Specification specification) {
    private static final Pipeline WITHOUT_CHECKS = new Pipeline(Pipeline.STANDARD.stages().stream()
            .filter(stage -> !List.of("limits", "verify").contains(stage.name()))
            .toList());

    static Regions of(List<Population> populations, Hierarchy hierarchy) {
        return of(new Release(populations, Supplements.NONE.withHierarchy(hierarchy)));
    }

    static Regions of(Release release) {
        return new Regions(new Fitting(DerivedPopulations.addTo(release)), Specification.of(Methods.preferred()));
    }

    static Regions under(String whole, List<Population> places) {
        return of(
                places,
                Hierarchy.of(whole, places.stream().map(Population::code).toList()));
    }

    /**
     * Leaves out each group of places in turn, and returns the largest relative change in any other place's births 30
     * years after the last year.
     */
    static double largestMoveWithout(List<Population> places, List<List<String>> groups) {
        assertThat(groups).isNotEmpty();
        Map<String, Double> before = lateBirths(places);
        return groups.stream()
                .flatMap(group ->
                        lateBirths(places.stream()
                                        .filter(place -> !group.contains(place.code()))
                                        .toList())
                                .entrySet()
                                .stream())
                .mapToDouble(after -> Math.abs(after.getValue() / before.get(after.getKey()) - 1))
                .max()
                .orElseThrow();
    }

    private static Map<String, Double> lateBirths(List<Population> places) {
        Regions regions = under("Whole", places);
        int origin = regions.observed("Whole").lastYear();
        return regions.parts("Whole").stream().collect(Collectors.toMap(code -> code, code -> {
            Draws point = regions.bare(code, origin).draws();
            return Vectors.dot(point.rates()[29], point.women()[29]);
        }));
    }

    static Regions of(SimulatedNation nation) {
        return of(nation.places(), nation.hierarchy());
    }

    List<String> parts(String whole) {
        return fitting.release().supplements().hierarchy().parts(whole);
    }

    Population observed(String code) {
        return fitting.release().get(code);
    }

    Forecast forecast(String code, int origin) {
        return Projector.project(fitting.fit(specification, code, origin), Projector.DEFAULT_HORIZON);
    }

    /**
     * Returns a forecast made without the steps that keep it demographically possible ("limits") and check the finished
     * result ("verify"). They need the prediction intervals of summary measures such as the TFR, which take most of the
     * time.
     */
    Forecast bare(String code, int origin) {
        ForecastDraft draft = WITHOUT_CHECKS.draft(fitting.fit(specification, code, origin), Projector.DEFAULT_HORIZON);
        FittedMethod fit = draft.fit();
        return Forecast.bare(fit.provenance(), fit.definition(), draft.distribution(), fit.jumpOff());
    }

    double[][] rates(String code, int origin) {
        return bare(code, origin).distribution().central();
    }

    double tfr(String code, int origin, int horizon) {
        return Arrays.stream(rates(code, origin)[horizon - 1]).sum();
    }

    /**
     * Checks that the subregions' women and births add up to those of the region {@code whole} at every age and year,
     * in the point forecast and on the first sample paths, to single precision.
     */
    void assertAddsUp(String whole, int origin, int paths) {
        Draws total = bare(whole, origin).draws();
        List<Draws> parts =
                parts(whole).stream().map(code -> bare(code, origin).draws()).toList();
        assertThat(total.women()).isNotEmpty();
        double worst = Offices.largestGap(total, parts, paths);
        assertThat(worst).as("largest relative gap in %s", whole).isLessThan(1e-5);
    }

    static double width80(double[] numbers) {
        return numbers[Bands.COLUMNS.indexOf("hi80")] - numbers[Bands.COLUMNS.indexOf("lo80")];
    }
}
