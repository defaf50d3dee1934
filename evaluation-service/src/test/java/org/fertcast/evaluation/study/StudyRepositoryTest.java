package org.fertcast.evaluation.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fertcast.evaluation.store.Await.await;

import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.study.Studies;
import org.fertcast.demography.study.Study;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.junit.jupiter.api.Test;

class StudyRepositoryTest {
    @Test
    void aStudyIsDueUntilItHasAnOutcomeAndTheFirstOutcomeStays() {
        Study study = Studies.get("ediev");
        TestRun run = new TestRun("studied", 1, null, SimulatedData.release(1, 12, 1)).plan(0, "rw");
        StudyRepository studies = TestService.empty().receive(run.events()).bean(StudyRepository.class);
        StudyRepository.Outcome failed = StudyRepository.Outcome.without("failed", "Broke");
        StudyRepository.Outcome skipped = StudyRepository.Outcome.without("skipped", "Too short");

        await(studies.save(study, "studied", failed));
        await(studies.save(study, "studied", skipped));
        await(studies.save(study, "deleted", skipped));
        assertThat(await(studies.find(study, "studied")).map(StudyRow::outcome)).contains(failed);
        assertThat(await(studies.due(study))).isEmpty();

        await(studies.deleteFailures());
        assertThat(await(studies.due(study))).containsExactly("studied");
        assertThat(await(studies.find(study, "deleted"))).isPresent();
        await(studies.deleteOfDeletedReleases());
        assertThat(await(studies.find(study, "deleted"))).isEmpty();
    }
}
