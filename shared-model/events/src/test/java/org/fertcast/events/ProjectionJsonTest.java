package org.fertcast.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectionJsonTest {
    private static Projection parse(String targets) {
        return ProjectionJson.parse(
                ("{'name': 'main', 'population': 'SIM', 'targets': " + targets + "}").replace('\'', '"'));
    }

    @Test
    void readsPlainAndBandedTargetsAndWritesThemBack() {
        Projection projection =
                parse("{'mab': {'2050': 33}, 'tfr': {'2050': {'value': 1.7, 'lo80': 1.4, 'hi80': 2}, '2035': 1.6}}");
        assertThat(projection.targets())
                .containsExactly(
                        new Target(Target.Indicator.TFR, 2035, 1.6),
                        new Target(Target.Indicator.TFR, 2050, 1.7, new Target.Band(1.4, 2)),
                        new Target(Target.Indicator.MAB, 2050, 33));
        assertThat(ProjectionJson.parse(ProjectionJson.tree(projection).toString()))
                .isEqualTo(projection);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'trf': {'2050': 1.7}}                       | no field 'trf'
            {'tfr': {'2050': '1,7'}}                     | must be a number
            {'tfr': {'2050': {'value': 1.7, 'lo80': 1}}} | hi80 must be a number
            {'tfr': {'50': 1.7}}                         | four digits
            {'tfr': {'2050': 1700}}                      | must be from
            {'tfr': {'2050': 1.7, '2050': 1.8}}          | Duplicate
            {'tfr': 1.7}                                 | must look like
            {}                                           | needs 1 to
            """)
    void namesWhatIsWrong(String targets, String cause) {
        assertThatThrownBy(() -> parse(targets))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
