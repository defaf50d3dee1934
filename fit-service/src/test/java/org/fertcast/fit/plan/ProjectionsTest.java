package org.fertcast.fit.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fertcast.demography.conditions.CentralPath;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.junit.jupiter.api.Test;

class ProjectionsTest extends FitFixture {
    private Projections.Saved save(String name, String population, double tfr) {
        return save(projection(name, population, tfr), null);
    }

    private Projections.Saved save(Projection projection, Integer over) {
        return new Projections(store, settings, planner).save("a", projection, over);
    }

    private static Projection projection(String name, String population, double tfr) {
        return new Projection(
                name, population, "The panel's view", List.of(new Target(Target.Indicator.TFR, LAST_YEAR + 20, tfr)));
    }

    private List<RunPlanned.Job> projected() {
        return planned(sent()).stream().filter(job -> job.projection() != null).toList();
    }

    @Test
    void eachVersionIsPlannedAndTheNewestIsRedoneOnTheNextRelease() {
        start();
        publish("first", "a", DATA);

        Projections.Saved first = save("main", FIRST, 1.8);
        assertThat(projected()).singleElement().satisfies(job -> {
            assertThat(job.id()).isEqualTo(first.job());
            assertThat(job.subject()).isEqualTo("main");
        });
        assertThat(save("main", FIRST, 1.8).fresh()).isFalse();
        assertThat(sent()).isEmpty();
        assertThat(save("main", FIRST, 1.9).projection().version()).isEqualTo(2);
        sent();

        start();
        publish("second", "a", SimulatedData.release(2, 31, 1));
        assertThat(projected()).singleElement().satisfies(job -> {
            assertThat(job.projection()).isEqualTo(2);
            assertThat(job.origin()).isEqualTo(LAST_YEAR + 1);
        });
    }

    @Test
    void savingTheSameTargetsWithNoReasonMakesNoVersion() {
        start();
        publish("first", "a", DATA);
        Projection main = projection("main", FIRST, 1.8);
        save(main, null);

        assertThat(save(main.withReason(" "), null))
                .returns(false, Projections.Saved::fresh)
                .returns("The panel's view", saved -> saved.projection().reason());
        assertThat(save(main.withReason("A better one"), null).projection().version())
                .isEqualTo(2);
        assertThat(save(new Projection("main", FIRST, "", main.targets(), CentralPath.TARGETS), null)
                        .projection()
                        .version())
                .isEqualTo(3);
    }

    @Test
    void aVersionThatTheUserHasNotSeenIsNotSavedOver() {
        start();
        publish("first", "a", DATA);
        save(projection("main", FIRST, 1.8), 0);
        save(projection("main", FIRST, 1.9), 1);

        for (int seen : List.of(0, 1)) {
            assertThatThrownBy(() -> save(projection("main", FIRST, 1.7), seen)).hasMessageContaining("version 2");
        }
        assertThat(save(projection("main", FIRST, 1.7), 2).projection().version())
                .isEqualTo(3);
    }

    @Test
    void anOldReleaseThatComesAgainKeepsTheVersionsThatItHad() {
        start();
        ReleasePublished old = publish("first", "a", DATA);
        save("main", FIRST, 1.8);
        publish("second", "a", SimulatedData.release(2, 31, 1));
        save("main", FIRST, 1.9);
        save("later", FIRST, 1.7);
        sent();

        planner.receive(List.of(old));

        assertThat(projected())
                .map(job -> job.subject() + " " + job.projection())
                .containsExactly("main 1");
    }

    @Test
    void aWholesProjectionIsMadeForItsPartsToo() {
        start();
        publish(
                "first",
                "a",
                DerivedPopulations.addTo(
                        DATA.with(Supplements.NONE.withHierarchy(Hierarchy.of("Nation", DATA.codes())))));

        save("main", "Nation", 1.8);

        assertThat(projected()).hasSize(3);
    }

    @Test
    void whatCannotBeForecastIsRefusedAndNotSaved() {
        start();
        publish("first", "a", DATA);

        assertThatThrownBy(() -> save("main", "Nowhere", 1.8)).hasMessageContaining("no population 'Nowhere'");
        assertThatThrownBy(() -> save("ensemble", FIRST, 1.8)).hasMessageContaining("name of a method");
        assertThat(store.catalog().projections("a")).isEmpty();
    }
}
