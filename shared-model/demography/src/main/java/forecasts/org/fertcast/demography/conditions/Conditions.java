package org.fertcast.demography.conditions;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a forecast is conditioned on besides the rates up to its origin: evidence (data from after the origin, such as
 * monthly births), the rule for migration, and a user's targets (such as a TFR in 2050). Only the method
 * {@code ensemble} uses evidence and targets.
 */
public record Conditions(
        Evidence evidence, Migration migration, @Nullable Projection projection) {
    /**
     * The default conditions, which are those of a backtest: no data from after the origin, migration that continues as
     * in recent years, and no targets set by a user.
     */
    public static final Conditions DEFAULT = new Conditions(Evidence.NONE, Migration.RECENT, null);

    private static final String THROUGH_TARGETS = "path=targets";

    public Conditions with(Evidence other) {
        return new Conditions(other, migration, projection);
    }

    public Conditions with(Migration other) {
        return new Conditions(evidence, other, projection);
    }

    public Conditions withProjection(@Nullable Projection other) {
        return new Conditions(evidence, migration, other);
    }

    /**
     * Returns a forecast's conditions as the text that is stored and hashed into job ids:
     * {@code EVIDENCE;MIGRATION[;NAME;POPULATION;TARGET...[;path=targets]]}. EVIDENCE says how many months of data after the origin
     * may be used. Each of the user's targets is {@code INDICATOR:YEAR:VALUE[:LO80:HI80]}, and the free-text reason for
     * them is left out.
     */
    public String encode() {
        List<String> fields = new ArrayList<>(List.of(evidence.toString(), migration.id()));
        if (projection != null) {
            fields.add(URLEncoder.encode(projection.name(), StandardCharsets.UTF_8));
            fields.add(URLEncoder.encode(projection.population(), StandardCharsets.UTF_8));
            projection.targets().forEach(target -> fields.add(encode(target)));
            if (projection.path() == CentralPath.TARGETS) {
                fields.add(THROUGH_TARGETS);
            }
        }
        return String.join(";", fields);
    }

    /**
     * Parses a forecast's conditions (later data, migration and the user's targets) from the text that {@link #encode}
     * wrote. Null gives {@link #DEFAULT}, since the events of Fertcast 1 carry no conditions.
     */
    public static Conditions decode(@Nullable String text) {
        if (text == null) {
            return DEFAULT;
        }
        List<String> fields = List.of(text.split(";", -1));
        Projection projection = fields.size() == 2
                ? null
                : new Projection(
                        URLDecoder.decode(fields.get(2), StandardCharsets.UTF_8),
                        URLDecoder.decode(fields.get(3), StandardCharsets.UTF_8),
                        "",
                        fields.stream()
                                .skip(4)
                                .filter(field -> !field.equals(THROUGH_TARGETS))
                                .map(Conditions::target)
                                .toList(),
                        fields.contains(THROUGH_TARGETS) ? CentralPath.TARGETS : CentralPath.MODEL);
        return new Conditions(Evidence.parse(fields.get(0)), Migration.of(fields.get(1)), projection);
    }

    /** Encodes one target. Its numbers are written in hexadecimal, which is exact and the same in every JDK. */
    private static String encode(Target target) {
        Target.Band band = target.band();
        DoubleStream numbers = band == null
                ? DoubleStream.of(target.value())
                : DoubleStream.of(target.value(), band.lo80(), band.hi80());
        return target.indicator().id() + ":" + target.year() + ":"
                + numbers.mapToObj(Double::toHexString).collect(Collectors.joining(":"));
    }

    private static Target target(String text) {
        String[] parts = text.split(":", -1);
        return new Target(
                Target.Indicator.of(parts[0]),
                Integer.parseInt(parts[1]),
                Double.parseDouble(parts[2]),
                parts.length == 3 ? null : new Target.Band(Double.parseDouble(parts[3]), Double.parseDouble(parts[4])));
    }
}
