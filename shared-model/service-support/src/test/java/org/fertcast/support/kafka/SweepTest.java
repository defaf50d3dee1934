package org.fertcast.support.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class SweepTest implements Unfinished<String> {
    private final List<Integer> queuedAt = new ArrayList<>();
    private String work = "a job";
    private boolean drained = true;
    private long end;
    private int look;

    private final Sweep<String> sweep = new Sweep<>(
            "test",
            this,
            topics -> Optional.of(Map.of(new TopicPartition("jobs", 0), end)).filter(ends -> drained));

    @Override
    public List<String> topics() {
        return List.of("jobs");
    }

    @Override
    public Optional<String> find() {
        return Optional.ofNullable(work);
    }

    @Override
    public void queueAgain(String unfinished) {
        queuedAt.add(look);
    }

    private void look(int times) throws InterruptedException {
        for (int i = 0; i < times; i++) {
            look++;
            sweep.look();
        }
    }

    @Test
    void workThatIsQueuedOrOnItsWayIsLeftAlone() throws InterruptedException {
        drained = false;
        look(5);
        drained = true;
        for (int i = 0; i < 5; i++) {
            end++;
            look(1);
        }

        assertThat(queuedAt).isEmpty();
    }

    @Test
    void workThatKeepsComingBackIsQueuedEverMoreRarelyAndOtherWorkAtOnce() throws InterruptedException {
        look(20);
        work = "another job";
        look(2);

        assertThat(queuedAt).containsExactly(2, 5, 10, 19, 22);
    }
}
