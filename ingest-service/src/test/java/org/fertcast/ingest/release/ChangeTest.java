package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;

import org.fertcast.support.db.Database;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class ChangeTest {
    private final Database database = new Database(Schemas.fresh("db/ingest"));

    @Test
    void onAnotherServerTheNumbersLeaveRoomForChangesThatWereLost() {
        assertThat(next()).isEqualTo(1);
        assertThat(next()).isEqualTo(2);

        database.run(transaction -> transaction.update("update numbering set server = 'the old primary'"));
        database.run(Change::new);

        assertThat(next()).isEqualTo(1003);
        assertThat(next()).isEqualTo(1004);
    }

    private long next() {
        return database.call(transaction -> {
            Change change = new Change(transaction);
            change.log("dataset", "uploaded", null);
            return change.sequence();
        });
    }
}
