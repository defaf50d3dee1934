package org.fertcast.demography.method;

import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;

/** The setting {@code jump-off}, which says whether a forecast starts from the last fitted or observed rates. */
final class JumpOffSetting {
    private static final String NAME = "jump-off";

    private JumpOffSetting() {}

    static Setting withDefault(String start) {
        return new Setting(NAME, start, "Whether the forecast starts from the last year's fitted or observed rates.");
    }

    static boolean isObserved(Settings settings) {
        return settings.choice(NAME, "fitted", "observed").equals("observed");
    }
}
