package org.fertcast.demography.method;

import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;

/** The setting {@code lambda}, which chooses the Box-Cox power of the scale that a method models the rates on. */
final class BoxCoxSetting {
    private static final String NAME = "lambda";

    private BoxCoxSetting() {}

    static Setting withDefault(String lambda) {
        return new Setting(NAME, lambda, "The Box-Cox power of the rates: 1 leaves them as they are, 0 takes logs.");
    }

    static double lambda(Settings settings) {
        return settings.number(NAME, 0, 1);
    }
}
