package org.fertcast.evaluation;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalPropertiesReader;
import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.evaluation.store.MethodFitRow;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.ScoreRow;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.support.db.Database;
import org.fertcast.testing.ScratchPostgres;
import org.flywaydb.core.Flyway;
import org.hibernate.cfg.Configuration;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.provider.ReactiveServiceRegistryBuilder;

/** One real PostgreSQL with the service's schema, for all the tests of this module.  */
public final class TestDatabase {
    private static final Database JDBC;
    private static final Transactions TRANSACTIONS;

    static {
        try {
            String url = ScratchPostgres.jdbcUrl("evaluation");
            AgroalDataSource source = AgroalDataSource.from(
                    new AgroalPropertiesReader().readProperties(Map.of("jdbcUrl", url, "maxSize", "2")));
            Flyway.configure()
                    .dataSource(source)
                    .schemas("evaluation")
                    .locations("db/catalog", "db/evaluation")
                    .load()
                    .migrate();
            JDBC = new Database(source, "evaluation", Optional::empty);
            TRANSACTIONS = new Transactions(reactive(url), JDBC, new Transactions.Subscriber() {
                @Override
                public <T> T await(Supplier<Uni<T>> work) {
                    return work.get().await().indefinitely();
                }
            });
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private TestDatabase() {}

    static Database jdbc() {
        return JDBC;
    }

    public static Transactions transactions() {
        return TRANSACTIONS;
    }

    static void empty() {
        JDBC.run(transaction -> transaction.update("truncate " + String.join(", ", tables())));
    }

    public static List<String> tables() {
        return JDBC.call(transaction -> transaction.list(
                "select tablename from pg_tables where schemaname = 'evaluation' and tablename not like 'flyway%' order by 1",
                row -> row.getString(1)));
    }

    public static long number(String query) {
        return JDBC.call(transaction -> transaction.first(query, row -> row.getLong(1)))
                .orElseThrow();
    }

    public static long count(String table) {
        return number("select count(*) from " + table);
    }

    public static void execute(String statement) {
        JDBC.run(transaction -> transaction.update(statement));
    }

    private static Mutiny.SessionFactory reactive(String url) {
        Matcher parts = Pattern.compile("(.*)\\?user=(.*)&password=(.*)&.*").matcher(url);
        if (!parts.matches()) {
            throw new IllegalArgumentException("The address has no user and password");
        }
        Configuration hibernate = new Configuration()
                .addAnnotatedClasses(ResultRow.class, MethodFitRow.class, ScoreRow.class)
                .setProperty("jakarta.persistence.jdbc.url", parts.group(1))
                .setProperty("jakarta.persistence.jdbc.user", parts.group(2))
                .setProperty("jakarta.persistence.jdbc.password", parts.group(3));
        return hibernate
                .buildSessionFactory(new ReactiveServiceRegistryBuilder()
                        .applySettings(hibernate.getProperties())
                        .build())
                .unwrap(Mutiny.SessionFactory.class);
    }
}
