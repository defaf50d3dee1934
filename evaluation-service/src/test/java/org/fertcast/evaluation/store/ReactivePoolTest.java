package org.fertcast.evaluation.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fertcast.evaluation.store.Await.await;

import io.netty.handler.timeout.ReadTimeoutException;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import java.util.List;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.support.UnavailableException;
import org.fertcast.testing.ScratchPostgres;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ReactivePoolTest {
    private final Vertx vertx = Vertx.vertx();

    private record Given(Vertx vertx, PoolOptions poolOptions, List<PgConnectOptions> pgConnectOptionsList)
            implements PgPoolCreator.Input {}

    @AfterEach
    void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    @Timeout(300)
    void aConnectionThatStaysSilentIsClosedAndReplaced() throws InterruptedException {
        Pool pool = pool("&socketTimeout=2");

        assertThatThrownBy(() -> ask(pool, "select 1 from pg_sleep(30)"))
                .hasCauseInstanceOf(ReadTimeoutException.class);
        while (pool.size() > 0) {
            Thread.sleep(10);
        }
        assertThat(ask(pool, "select 2")).isEqualTo(2);
    }

    @Test
    void aServerWithoutTlsIsRefusedIfTheAddressRequiresIt() {
        assertThat(ask(pool(""), "select 1")).isEqualTo(1);
        assertThatThrownBy(() -> ask(pool("&sslmode=require"), "select 1")).hasMessageContaining("SSL");
    }

    @Test
    void aTransactionLeavesAReadOnlySessionSoThatTheNextGetsAnother() {

        Sql process = Sql.of("select pg_backend_pid()");
        List<Integer> left =
                read(Sql.of("select pg_backend_pid() from set_config('default_transaction_read_only', 'on', false)"));

        // The pool may have other sessions, and takes them in turn.
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 20; i++) {
                        read(process);
                    }
                })
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("PostgreSQL is read-only");
        for (int i = 0; i < 20; i++) {
            assertThat(read(process)).isNotEqualTo(left);
        }
    }

    private static List<Integer> read(Sql query) {
        return await(TestDatabase.transactions().read(session -> query.list(session, Integer.class)));
    }

    private Pool pool(String parameters) {
        String url = ScratchPostgres.jdbcUrl("evaluation").substring("jdbc:".length()) + parameters;
        return new ReactivePool(new SmallRyeConfigBuilder()
                        .withDefaultValue("fertcast.db.url", url)
                        .build())
                .create(new Given(vertx, new PoolOptions().setMaxSize(1), List.of(new PgConnectOptions())));
    }

    private static int ask(Pool pool, String query) {
        return pool.query(query)
                .execute()
                .map(rows -> rows.iterator().next().getInteger(0))
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }
}
