package org.fertcast.demography.model;

import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.Setting;

/** A model that describes a schedule by its departures from a standard. */
abstract class RelationalModel implements ScheduleModel {
    /** Returns the model's own settings, without the shared ones that choose the standard schedule. */
    abstract List<Setting> ownSettings();

    @Override
    public final List<Setting> settings() {
        return Stream.concat(ownSettings().stream(), Standards.SETTINGS.stream())
                .toList();
    }

    @Override
    public final boolean isRelational() {
        return true;
    }
}
