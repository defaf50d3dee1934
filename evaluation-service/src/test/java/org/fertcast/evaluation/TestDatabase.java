package org.fertcast.evaluation;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalPropertiesReader;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.persistence.Entity;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.evaluation.store.EventLoops;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.support.db.Database;
import org.fertcast.testing.ScratchPostgres;
import org.flywaydb.core.Flyway;
import org.hibernate.cfg.Configuration;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.provider.ReactiveServiceRegistryBuilder;
import org.hibernate.reactive.vertx.VertxInstance;
import org.hibernate.reactive.vertx.impl.ProvidedVertxInstance;

/** One real PostgreSQL with the service's schema, for all the tests of this module.  */
public final class TestDatabase {
    private static final Vertx VERTX = Vertx.vertx();
    private static final Database JDBC;
    private static final SessionFactoryImplementor FACTORY;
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
            JDBC = new Database(source, "evaluation", TestDatabase::writeBan);
            FACTORY = reactive(url);
            TRANSACTIONS = new Transactions(FACTORY.unwrap(Mutiny.SessionFactory.class), JDBC, new EventLoops(VERTX));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private TestDatabase() {}

    /** Stands in for the look at the disk. Every JDBC transaction begins with it too, so it catches both on an event loop. */
    private static Optional<String> writeBan() {
        if (Context.isOnEventLoopThread()) {
            throw new IllegalStateException("An event loop was blocked.");
        }
        return Optional.empty();
    }

    public static Vertx vertx() {
        return VERTX;
    }

    public static SessionFactoryImplementor mapping() {
        return FACTORY;
    }

    public static Database jdbc() {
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

    /** Finds the entities among the service's classes, as Quarkus does. */
    private static Class<?>[] entities() {
        return new ClassFileImporter()
                .importPackages("org.fertcast.evaluation").stream()
                        .filter(type -> type.isAnnotatedWith(Entity.class))
                        .map(JavaClass::reflect)
                        .toArray(Class<?>[]::new);
    }

    private static SessionFactoryImplementor reactive(String url) {
        Matcher parts = Pattern.compile("(.*)\\?user=(.*)&password=(.*)&.*").matcher(url);
        if (!parts.matches()) {
            throw new IllegalArgumentException("The address has no user and password");
        }
        Configuration hibernate = new Configuration()
                .addAnnotatedClasses(entities())
                .setProperty("jakarta.persistence.jdbc.url", parts.group(1))
                .setProperty("jakarta.persistence.jdbc.user", parts.group(2))
                .setProperty("jakarta.persistence.jdbc.password", parts.group(3));
        return hibernate
                .buildSessionFactory(new ReactiveServiceRegistryBuilder()
                        .applySettings(hibernate.getProperties())
                        .addService(VertxInstance.class, new ProvidedVertxInstance(VERTX))
                        .build())
                .unwrap(SessionFactoryImplementor.class);
    }
}
