package org.fertcast.system.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.fertcast.servers.EmbeddedKafka;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Ports;
import org.fertcast.servers.Servers;
import org.fertcast.system.harness.Infrastructure;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;

/**
 * A Kafka broker that requires TLS and a SCRAM login, and a database that requires TLS, as the Kubernetes manifests for
 * production expect.
 *
 * @param authority the certificate that both servers present
 * @param plainKafka the address of the broker's unencrypted listener, through which the test inspects it
 */
record SecuredServers(Infrastructure infrastructure, Path authority, String plainKafka, String kafkaPassword) {
    private static final String USER = "fertcast";
    private static final String SCRAM = "org.apache.kafka.common.security.scram.ScramLoginModule required";

    static SecuredServers start(Path folder) throws Exception {
        String password = UUID.randomUUID().toString();
        Path keys = keyStore(folder, password);
        String address = Ports.LOOPBACK + ":" + TestPorts.free();
        EmbeddedKafka kafka = new EmbeddedKafka(folder, settings -> {
            BiFunction<Object, Object, Object> append = (list, item) -> list + "," + item;
            settings.merge("listeners", "SASL_SSL://" + address, append);
            settings.merge("advertised.listeners", "SASL_SSL://" + address, append);
            settings.merge("listener.security.protocol.map", "SASL_SSL:SASL_SSL", append);
            settings.setProperty("sasl.enabled.mechanisms", "SCRAM-SHA-512");
            settings.setProperty("listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config", SCRAM + ";");
            settings.setProperty("ssl.keystore.type", "PKCS12");
            settings.setProperty("ssl.keystore.location", keys.toString());
            settings.setProperty("ssl.keystore.password", password);
        });
        EmbeddedPostgres postgres = new EmbeddedPostgres(folder);
        Servers.start(List.of(kafka, postgres));
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.address()))) {
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                            USER, new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), password)))
                    .all()
                    .get();
        }
        Infrastructure infrastructure = new Infrastructure(
                kafka, address, postgres, postgres.url(), EmbeddedPostgres.USER, postgres.password());
        Path data = folder.resolve("postgres");
        requireTls(infrastructure, data, KeyStore.getInstance(keys.toFile(), password.toCharArray()), password);
        return new SecuredServers(infrastructure, data.resolve("server.crt"), kafka.address(), password);
    }

    /** The value of the Kafka user's secret, as Strimzi writes it. */
    String jaasConfig() {
        return SCRAM + " username=\"" + USER + "\" password=\"" + kafkaPassword + "\";";
    }

    private static Path keyStore(Path folder, String password) {
        Path keys = folder.resolve("keys.p12");
        Program.run(
                        Path.of(Workspace.java()).resolveSibling("keytool").toString(),
                        "-genkeypair",
                        "-alias",
                        "server",
                        "-keyalg",
                        "RSA",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=ip:127.0.0.1,dns:localhost",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        password)
                .checked();
        return keys;
    }

    private static void requireTls(Infrastructure infrastructure, Path data, KeyStore keys, String password)
            throws Exception {
        pem(
                data.resolve("server.crt"),
                "CERTIFICATE",
                keys.getCertificate("server").getEncoded());
        pem(
                data.resolve("server.key"),
                "PRIVATE KEY",
                keys.getKey("server", password.toCharArray()).getEncoded());
        try (Connection connection = infrastructure.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("alter system set ssl = on");
        }
        Files.writeString(data.resolve("pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        infrastructure.postgres().stop();
        infrastructure.postgres().start();
    }

    private static void pem(Path file, String kind, byte[] content) throws IOException {
        Files.writeString(
                file,
                "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                        + kind + "-----\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
}
