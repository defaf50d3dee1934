package org.fertcast.evaluation.store;

import io.netty.handler.timeout.ReadTimeoutHandler;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.SslMode;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.impl.SocketConnectionBase;
import io.vertx.sqlclient.impl.SqlConnectionInternal;
import io.vertx.sqlclient.spi.ConnectionFactory;
import jakarta.inject.Singleton;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.Config;
import org.fertcast.support.db.DatabaseAddress;
import org.postgresql.PGProperty;

/**
 * Makes the reactive driver's pool connect as JDBC does: to the first host of the address that can write, with the same
 * TLS and the same timeouts.
 */
@Singleton
final class ReactivePool implements PgPoolCreator {
    private static final String PROBE = "select current_setting('transaction_read_only') = 'off', pg_backend_pid()";

    /** A server that answered, with the options that suit it. */
    private record Found(PgConnectOptions options, boolean writable) {}

    private final DatabaseAddress address;

    ReactivePool(Config config) {
        address = DatabaseAddress.of(config);
    }

    @Override
    public Pool create(Input input) {
        Vertx vertx = input.vertx();
        List<PgConnectOptions> servers = address.servers().stream()
                .map(server -> options(input.pgConnectOptionsList().get(0), server))
                .toList();
        ConnectionFactory probes = PgDriver.INSTANCE.createConnectionFactory(vertx, servers.get(0));
        PoolOptions pool = new PoolOptions(input.poolOptions());
        // The read timeout also closes a connection that is merely idle, so the pool gives such a one up earlier.
        pool.setIdleTimeout(milliseconds(PGProperty.SOCKET_TIMEOUT) / 2).setIdleTimeoutUnit(TimeUnit.MILLISECONDS);
        return PgBuilder.pool()
                .using(vertx)
                .with(pool)
                .connectingTo(() ->
                        choose(probes, vertx.getOrCreateContext(), servers).map(Found::options))
                .withConnectHandler(this::limitSilence)
                .build();
    }

    /**
     * Gives a new connection its read timeout, and hands it to the pool. The driver's own idle timeouts do not serve,
     * because they close a connection politely, and so wait for the silent server.
     */
    private void limitSilence(SqlConnection connection) {
        SocketConnectionBase link = (SocketConnectionBase)
                ((SqlConnectionInternal) connection).unwrap().unwrap();
        link.socket()
                .channelHandlerContext()
                .pipeline()
                .addFirst(new ReadTimeoutHandler(milliseconds(PGProperty.SOCKET_TIMEOUT), TimeUnit.MILLISECONDS));
        connection.close();
    }

    /** Finds the first server that can write, or else the first that answers, whose transactions then say why not. */
    private Future<Found> choose(ConnectionFactory probes, Context context, List<PgConnectOptions> servers) {
        Future<Found> first = probe(probes, context, servers.get(0));
        if (servers.size() == 1) {
            return first;
        }
        return first.transform(outcome -> outcome.succeeded()
                        && outcome.result().writable()
                ? first
                : choose(probes, context, servers.subList(1, servers.size()))
                        .transform(other -> other.succeeded()
                                        && (outcome.failed() || other.result().writable())
                                ? Future.succeededFuture(other.result())
                                : first));
    }

    private Future<Found> probe(ConnectionFactory probes, Context context, PgConnectOptions server) {
        Future<Found> found = probes.connect(context, server)
                .compose(connection -> connection
                        .query(PROBE)
                        .execute()
                        .map(rows -> found(
                                server,
                                PgConnection.cast(connection),
                                rows.iterator().next()))
                        .eventually(() -> connection.close()));
        // The limit covers the login too, since a server that hangs still accepts connections.
        int patience = 2 * milliseconds(PGProperty.CONNECT_TIMEOUT);
        return patience == 0 ? found : found.timeout(patience, TimeUnit.MILLISECONDS);
    }

    /**
     * Turns off prepared statements behind a pooler, which announces a process id of its own. The next transaction's
     * session could lack such a statement, or have another client's under its name.
     */
    private static Found found(PgConnectOptions server, PgConnection connection, Row answer) {
        boolean direct = connection.processId() == answer.getInteger(1);
        return new Found(
                new PgConnectOptions(server).setCachePreparedStatements(direct && server.getCachePreparedStatements()),
                answer.getBoolean(0));
    }

    private PgConnectOptions options(PgConnectOptions configured, InetSocketAddress server) {
        PgConnectOptions options = new PgConnectOptions(configured)
                .setHost(server.getHostString())
                .setPort(server.getPort())
                .setConnectTimeout(milliseconds(PGProperty.CONNECT_TIMEOUT))
                .setTcpKeepAlive(true);
        address.get(PGProperty.PG_DBNAME).ifPresent(options::setDatabase);
        address.get(PGProperty.USER).ifPresent(options::setUser);
        address.get(PGProperty.PASSWORD).ifPresent(options::setPassword);
        address.get(PGProperty.OPTIONS).ifPresent(value -> options.addProperty("options", value));
        address.get(PGProperty.PREPARE_THRESHOLD)
                .filter("0"::equals)
                .ifPresent(never -> options.setCachePreparedStatements(false));
        // PgBouncer refuses this start-up parameter, so each transaction sets it.
        options.getProperties().remove("extra_float_digits");
        return options.getSslMode() == SslMode.DISABLE ? secured(options) : options;
    }

    /** Sets up TLS as JDBC does: only the two modes that verify look at the server's certificate. */
    private PgConnectOptions secured(PgConnectOptions options) {
        org.postgresql.jdbc.SslMode mode = address.sslMode();
        options.setSslMode(SslMode.of(mode.value))
                .setHostnameVerificationAlgorithm(mode.verifyPeerName() ? "HTTPS" : "");
        if (!mode.verifyCertificate()) {
            return options.setTrustAll(true);
        }
        // Two of JDBC's socket factories need no file: one trusts any certificate, and one Java's own authorities.
        String factory = address.get(PGProperty.SSL_FACTORY).orElse("");
        boolean trustsAny = factory.endsWith(".NonValidatingFactory");
        if (trustsAny || factory.endsWith(".DefaultJavaSSLFactory")) {
            return options.setSslMode(SslMode.REQUIRE).setTrustAll(trustsAny);
        }
        String authority = address.get(PGProperty.SSL_ROOT_CERT)
                .orElseGet(() -> Path.of(System.getProperty("user.home"), ".postgresql", "root.crt")
                        .toString());
        return options.setTrustOptions(new PemTrustOptions().addCertPath(authority));
    }

    private int milliseconds(PGProperty timeout) {
        return Math.toIntExact(address.timeout(timeout).toMillis());
    }
}
