package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Parameters;

/** What a projection needs of the observations beside a method's parameters. */
public final class JumpOff {
    private JumpOff() {}

    public static Parameters of(History history) {
        return Parameters.builder()
                .put("rates", history.rates().row(history.rates().lastYear()))
                .build();
    }
}
