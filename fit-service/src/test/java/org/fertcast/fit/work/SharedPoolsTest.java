package org.fertcast.fit.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.support.db.Database;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class SharedPoolsTest {
    @Test
    void replicasLearnAPoolOnceBetweenThem() {
        Database database = new Database(Schemas.fresh("db/fit"));
        Parameters pool =
                Parameters.builder().put("slopes", new double[] {0.1, 1.0 / 3}).build();
        AtomicInteger learnt = new AtomicInteger();

        List<Parameters> found = IntStream.range(0, 3)
                .parallel()
                .mapToObj(replica -> new Memo()
                        .with(new SharedPools(database))
                        .getShared(new Digest().add("pool"), () -> {
                            learnt.incrementAndGet();
                            return pool;
                        }))
                .toList();

        assertThat(found).containsExactly(pool, pool, pool);
        assertThat(learnt).hasValue(1);
    }
}
