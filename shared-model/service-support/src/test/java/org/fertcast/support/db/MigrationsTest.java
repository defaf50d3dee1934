package org.fertcast.support.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.microprofile.config.Config;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.testing.ScratchPostgres;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationsTest {
    @Test
    void aMigrationMayOutlastTheReadTimeout(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("V1__slow.sql"), "select pg_sleep(1.5);");
        String url = ScratchPostgres.jdbcUrl("slow").substring("jdbc:".length()) + "&socketTimeout=1";
        FluentConfiguration flyway = Flyway.configure().schemas("slow").locations("filesystem:" + folder);

        new Migrations(config(url)).customize(flyway);

        assertThat(flyway.load().migrate().migrationsExecuted).isEqualTo(1);
    }

    @Test
    void anUnreadableAddressIsRefusedWithoutShowingItsPassword() {
        assertThatThrownBy(() -> new Migrations(config("postgres://127.0.0.1/fertcast?password=secret")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("postgresql://HOST:PORT/DATABASE")
                .hasMessageNotContaining("secret");
    }

    private static Config config(String url) {
        return new SmallRyeConfigBuilder()
                .withDefaultValue("fertcast.db.url", url)
                .build();
    }
}
