package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Report;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.memory.SizeLimit;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes random sequences of uploads, corrections, withdrawals, crashes and restarts, and compares the dataset with
 * {@link DatasetModel} after each step. Values come from small sets, so that earlier releases often recur. The setting
 * {@code fertcast.test.sequences} gives the number of sequences.
 */
class RandomUpdatesTest {
    private static final String DATASET = "own";
    private static final int STEPS = 60;
    private static final List<String> PLACES = List.of("A", "B", "C");
    private static final AgeGroups AGES = AgeGroups.even(15, 5, 7);
    private static final double[] SHAPE = {0.004, 0.04, 0.1, 0.11, 0.05, 0.01, 0.001};

    private final DataSource database = Schemas.fresh("db/ingest");
    private final DatasetModel model = new DatasetModel();
    private final Map<DatasetModel.Values, String> ids = new LinkedHashMap<>();
    private final List<String> steps = new ArrayList<>();

    private Random random = new Random(0);
    private IngestStore store;
    private AcceptRelease accept;
    private Undo undo;
    private TakeOut takeOut;
    private DatasetModel.Sent offered;

    /** The number of statements after which the process crashes; negative for never. */
    private int untilCrash = -1;

    private static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("fertcast.test.sequences", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDatasetIsWhatTheModelSays(int seed) {
        random = new Random(seed);
        restart();
        for (int i = 0; i < STEPS; i++) {
            untilCrash = random.nextInt(8) == 0 ? random.nextInt(60) : -1;
            try {
                step();
            } catch (Crash crash) {
                steps.add("crashed");
                restart();
            }
            untilCrash = -1;
            check();
        }

        List<Event> events = new ArrayList<>(store.database()
                .<List<Event>>call(transaction ->
                        transaction.list("select value from outbox", row -> EventJson.decode(row.getBytes(1)))));
        Collections.shuffle(events, random);
        Catalog downstream = new IngestStore(Schemas.fresh("db/ingest")).catalog();
        downstream.saveAll(events);
        assertThat(downstream.currentReleases()).isEqualTo(store.catalog().currentReleases());
        assertThat(downstream.withdrawn()).isEqualTo(store.catalog().withdrawn());
    }

    private void step() {
        int kind = ids.isEmpty() ? 0 : random.nextInt(20);
        DatasetModel.Values release = ids.isEmpty() ? null : recent();
        if (kind < 11) {
            DatasetModel.Sent sent = sent(kind);
            both(sent.toString(), () -> accept.accept(upload(sent)), () -> model.upload(sent));
        } else if (kind < 13) {
            offer();
        } else if (kind < 15) {
            both("withdraw " + release, () -> undo.withdraw(ids.get(release)), () -> model.withdraw(release));
        } else if (kind < 18) {
            both("take out " + release, () -> takeOut.of(ids.get(release)), () -> model.takeOut(release));
        } else if (kind < 19) {
            both("current " + release, () -> undo.makeCurrent(ids.get(release)), () -> model.makeCurrent(release));
        } else {
            steps.add("restart");
            restart();
        }
    }

    /** Has a source offer a month that nobody else sends, and then the same file again and again. */
    private void offer() {
        UpdateRules rules = new UpdateRules(null, false, new UpdateRules.Sender("portal", List.of()));
        if (offered != null && random.nextInt(3) > 0) {
            both(
                    "the source repeats itself",
                    () -> accept.accept(upload(offered).with(rules)),
                    () -> {});
        } else if (!model.current().rates().isEmpty()) {
            DatasetModel.Sent sent = months(Map.of("A 1", 1000 + steps.size()));
            both("the source offers " + sent, () -> accept.accept(upload(sent).with(rules)), () -> model.upload(sent));
            offered = sent;
        }
    }

    private void both(String step, Runnable real, Runnable modelled) {
        steps.add(step);
        try {
            real.run();
        } catch (BadInputException refusal) {
            steps.add(refusal.getMessage());
            assertThatThrownBy(modelled::run, "%s", story()).isInstanceOf(DatasetModel.Refused.class);
            return;
        }
        assertThatCode(modelled::run).as("%s", story()).doesNotThrowAnyException();
    }

    private void check() {
        Catalog catalog = store.catalog();
        catalog.releases().stream()
                .filter(release -> !ids.containsValue(release.id()))
                .forEach(release -> assertThat(ids.put(valuesOf(release), release.id()))
                        .as("%s", story())
                        .isNull());
        assertThat(catalog.current(DATASET).map(this::valuesOf).orElse(DatasetModel.Values.NONE))
                .as("%s", story())
                .isEqualTo(model.current());
        assertThat(catalog.withdrawn())
                .as("%s", story())
                .isEqualTo(model.withdrawn().stream().map(ids::get).collect(Collectors.toSet()));
        assertThat(store.database().<MergeRule>call(transaction -> MergeRule.of(transaction, DATASET)))
                .as("%s", story())
                .isEqualTo(model.rule());
        assertThat(new RememberedMappings(store).of(DATASET))
                .as("%s", story())
                .containsExactlyInAnyOrderElementsOf(model.mappings());
    }

    private String story() {
        return String.join("\n", steps) + "\n";
    }

    private DatasetModel.Values recent() {
        List<DatasetModel.Values> all = List.copyOf(ids.keySet());
        return all.get(all.size() - 1 - random.nextInt(Math.min(all.size(), 6)));
    }

    private DatasetModel.Sent sent(int kind) {
        String place = PLACES.get(random.nextInt(PLACES.size()));
        if (kind < 5) {
            return rates(place);
        }
        if (kind < 9) {
            return months(Map.of(place + " " + (8 + random.nextInt(2)), 288 + 100 * random.nextInt(2)));
        }
        if (kind > 9) {
            return new DatasetModel.Sent(DatasetModel.Values.NONE, place, null, Map.of());
        }
        return new DatasetModel.Sent(
                new DatasetModel.Values(Map.of(), Map.of(), Map.of(place, 1 + random.nextInt(2)), Set.of()),
                null,
                null,
                Map.of());
    }

    private DatasetModel.Sent rates(String place) {
        Map<String, Map<Integer, Integer>> rates = new TreeMap<>();
        for (String code : random.nextBoolean() ? PLACES : List.of(place)) {
            int level = 1 + random.nextInt(2);
            rates.put(
                    code,
                    IntStream.rangeClosed(2001 + random.nextInt(2), 2002 + random.nextInt(2))
                            .boxed()
                            .collect(Collectors.toMap(year -> year, year -> level)));
        }
        String layout = random.nextBoolean() ? "north.csv" : "south.csv";
        String mapping = "{\"file\": \"%s\", \"lastYear\": %d, \"columns\": [{\"column\": 1, \"role\": \"year\"}]}"
                .formatted(layout, 2010 + random.nextInt(9));
        return new DatasetModel.Sent(
                new DatasetModel.Values(rates, Map.of(), Map.of(), random.nextInt(4) == 0 ? rates.keySet() : Set.of()),
                null,
                random.nextBoolean() ? null : random.nextInt(2) == 0 ? MergeRule.POPULATIONS : MergeRule.YEARS,
                random.nextBoolean() ? Map.of() : Map.of(layout, mapping));
    }

    private static DatasetModel.Sent months(Map<String, Integer> months) {
        return new DatasetModel.Sent(
                new DatasetModel.Values(Map.of(), months, Map.of(), Set.of()), null, null, Map.of());
    }

    private static Upload upload(DatasetModel.Sent sent) {
        DatasetModel.Values values = sent.values();
        List<Population> populations = new ArrayList<>();
        values.rates().forEach((place, years) -> {
            Range range = new Range(Collections.min(years.keySet()), Collections.max(years.keySet()));
            Surface rates = surface(range, (year, g) -> SHAPE[g] * (1 + years.get(year) / 100.0));
            populations.add(Population.of(place, new LexisTable(rates, null, surface(range, (year, g) ->
                    (double) women(place)))));
        });
        Map<String, TotalSeries> totals = new TreeMap<>();
        values.months()
                .forEach((key, births) -> totals.put(
                        key.substring(0, 1),
                        new TotalSeries(List.of(
                                new Total(2004, Integer.parseInt(key.substring(2)), Total.Kind.BIRTHS, births)))));
        Map<String, Surface> women = new TreeMap<>();
        values.women()
                .forEach((place, level) ->
                        women.put(place, surface(new Range(2004, 2006), (year, g) -> (double) women("B") + level)));
        Reading reading = new Reading(
                new Release(populations, Supplements.NONE.withTotals(totals)),
                Map.of(),
                false,
                true,
                "",
                List.of("table.csv"),
                List.of(),
                List.of(),
                new Report(List.of(), Map.of()),
                List.copyOf(sent.mappings().values()));
        return new Upload(
                DATASET,
                reading,
                values.parts().isEmpty() ? null : DatasetModel.WHOLE,
                null,
                women,
                Territory.NONE,
                new UpdateRules(sent.merge(), false),
                sent.removed() == null ? Set.of() : Set.of(sent.removed()));
    }

    /** Returns a place's women in each age group. The places differ so much that none is taken for another's heir. */
    private static int women(String place) {
        return 1000 << (5 * PLACES.indexOf(place));
    }

    private static Surface surface(Range years, BiFunction<Integer, Integer, Double> cell) {
        return new Surface(
                years.first(),
                AGES,
                years.stream()
                        .mapToObj(year -> IntStream.range(0, AGES.count())
                                .mapToDouble(g -> cell.apply(year, g))
                                .toArray())
                        .toArray(double[][]::new));
    }

    private DatasetModel.Values valuesOf(ReleasePublished release) {
        ReleasePublished uploaded = release.asUploaded();
        Map<String, Map<Integer, Integer>> rates = new TreeMap<>();
        store.catalog()
                .load(uploaded.populations().stream()
                        .filter(entry -> !entry.derived())
                        .toList())
                .forEach(one -> rates.put(
                        one.code(), one.rates().years().stream().boxed().collect(Collectors.toMap(year -> year, year ->
                                (int) Math.round(100 * (one.rates().get(year, 0) / SHAPE[0] - 1))))));
        Supplements supplements = store.catalog().supplements(uploaded);
        Map<String, Integer> months = new TreeMap<>();
        supplements
                .totals()
                .forEach((place, series) ->
                        series.totals().forEach(total -> months.put(place + " " + total.month(), (int) total.value())));
        Map<String, Integer> women = new TreeMap<>();
        supplements.women().forEach((place, given) -> women.put(place, (int) given.get(2004, 0) % 1000));
        return new DatasetModel.Values(
                rates, months, women, Set.copyOf(supplements.hierarchy().parts(DatasetModel.WHOLE)));
    }

    /** Makes the service's objects anew. Their connections fail once {@link #untilCrash} statements have been made. */
    private void restart() {
        store = new IngestStore(crashing(DataSource.class, database));
        SizeLimit limit = new SizeLimit(Optional::empty);
        accept = new AcceptRelease(store, limit, new SimpleMeterRegistry());
        undo = new Undo(store);
        takeOut = new TakeOut(store, limit);
    }

    private <T> T crashing(Class<T> type, T real) {
        return type.cast(Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (method.getName().equals("prepareStatement") && untilCrash-- == 0) {
                        throw new Crash();
                    }
                    Object result = method.invoke(real, arguments);
                    return method.getName().equals("getConnection")
                            ? crashing(Connection.class, (Connection) result)
                            : result;
                }));
    }
}
