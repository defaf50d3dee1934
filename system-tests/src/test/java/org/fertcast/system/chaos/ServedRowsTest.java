package org.fertcast.system.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ServedRowsTest {
    @Test
    void aMissingRowIsLostAndAnAlteredRepeatedOrExtraOneIsChanged() {
        ServedRows clean = of("year,value\n1,10\n2,20\n3,30\n4,40");
        ServedRows faulty = of("year,value\n1,10\n3,31\n4,40\n4,40\n5,50");

        assertThat(faulty.lost(clean)).containsExactly("t [2]");
        assertThat(faulty.changed(clean, ServedRows.NONE))
                .containsExactly("t [3]=31, but clean 30", "t [4]=40 and 40, but clean 40", "t [5]=50, but clean null");
        assertThat(clean.lost(clean)).isEmpty();
        assertThat(clean.changed(clean, ServedRows.NONE)).isEmpty();
        assertThat(faulty.changed(clean, of("year,value\n3,31\n5,51")))
                .containsExactly("t [4]=40 and 40, but clean 40", "t [5]=50, but clean null");
    }

    @Test
    void anUpgradeMayLeaveAnEarlierReleaseOnlyWhole() {
        ServedRows older = of("release=a", "year,value\n1,10\n2,20");
        ServedRows mixed = of("release=a", "year,value\n1,10\n2,21");

        assertThat(older.keptBy(older, List.of("a"))).isEqualTo(older);
        assertThat(older.keptBy(mixed, List.of("a"))).isEqualTo(ServedRows.NONE);
        assertThat(older.keptBy(older, List.of())).isEqualTo(ServedRows.NONE);
    }

    private static ServedRows of(String csv) {
        return of("t", csv);
    }

    private static ServedRows of(String route, String csv) {
        ServedRows outcome = new ServedRows(new TreeMap<>());
        outcome.add(route, 1, csv);
        return outcome;
    }
}
