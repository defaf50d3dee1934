package org.fertcast.demography.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.evidence.EvidenceFit;
import org.fertcast.demography.evidence.Generations;
import org.fertcast.demography.evidence.KnownBirths;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Warnings;
import org.fertcast.demography.forecast.WomenProjection;
import org.fertcast.demography.joint.FirstYears;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.projection.TargetFit;

/** The steps that follow a method's own fit. Each gives the same fit with more parameters, notes and warnings. */
final class Conditioning {
    private Conditioning() {}

    static FittedMethod onEvidence(FittedMethod fitted, History history, Population seen, LaterData later) {
        GaussianRates rates = (GaussianRates) JointDistribution.of(fitted, Projector.DEFAULT_HORIZON);
        Schedule origin = history.population().schedule(later.origin());
        Schedule all = EvidenceFit.atAllAges(seen, later.origin());
        // Women link births and TFR only if the forecast covers nearly all ages.
        Optional<WomenProjection> women = WomenProjection.of(fitted.jumpOff(), rates.frame())
                .filter(any -> origin.tfr() > 0.98 * all.tfr() && Vectors.dot(origin.rates(), origin.exposure()) > 0);
        EvidenceFit evidence = EvidenceFit.of(rates, history, seen, later, generations(women, rates, history, later));
        Parameters jumpOff = evidence.known().addTo(fitted.jumpOff());
        if (women.isPresent() && !evidence.known().estimated().isEmpty()) {
            double[][] central =
                    FirstYears.applyTo(rates, evidence.parameters()).central();
            double[][] counts = women.get().central(central);
            double[] births = IntStream.range(0, counts.length)
                    .mapToDouble(h -> Vectors.dot(central[h], counts[h]))
                    .toArray();
            jumpOff = JumpOff.withKnownWomen(
                    jumpOff,
                    KnownBirths.womenFactors(
                            later.totals(),
                            evidence.known(),
                            later.origin(),
                            origin.totalBirths(),
                            all.totalBirths(),
                            births));
        }
        return extended(
                fitted,
                JointDistribution.withEvidence(fitted.parameters(), evidence.parameters()),
                jumpOff,
                evidence.notes(),
                evidence.warnings());
    }

    static FittedMethod onTargets(FittedMethod fitted, Projection projection) {
        PredictiveDistribution model = JointDistribution.of(fitted, Projector.DEFAULT_HORIZON);
        TargetFit targets = TargetFit.of(
                Forecast.bare(fitted.provenance(), fitted.definition(), model, fitted.jumpOff()), projection);
        return extended(
                fitted,
                JointDistribution.withTargets(fitted.parameters(), targets.reshaping()),
                targets.jumpOff(),
                targets.notes(),
                targets.warnings());
    }

    static FittedMethod extended(
            FittedMethod fitted, Parameters parameters, Parameters jumpOff, List<String> notes, List<String> warnings) {
        Provenance old = fitted.provenance();
        Provenance provenance = new Provenance(
                old.population(),
                old.origin(),
                old.specification(),
                old.version(),
                old.fittingYears(),
                Stream.concat(old.notes().stream(), notes.stream()).toList(),
                Warnings.join(old.warning(), Warnings.join(warnings.toArray(String[]::new))));
        return new FittedMethod(provenance, fitted.ages(), fitted.definition(), parameters, jumpOff);
    }

    private static Generations generations(
            Optional<WomenProjection> projected, GaussianRates rates, History history, LaterData later) {
        int years = Math.max(
                1,
                later.totals()
                        .end()
                        .map(month -> month.getYear() - later.origin())
                        .orElse(1));
        double[][] central = rates.central();
        return projected
                .filter(women -> women.horizon() >= years)
                .map(women -> Generations.ofWomen(
                        history.population().schedule(later.origin() - 1),
                        history.population().schedule(later.origin()),
                        Arrays.copyOf(central, years),
                        women.central(central),
                        women::logDeviation))
                .orElseGet(() -> Generations.ofTrend(history, later.totals(), years));
    }
}
