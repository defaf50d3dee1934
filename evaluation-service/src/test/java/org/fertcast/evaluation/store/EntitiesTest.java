package org.fertcast.evaluation.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fertcast.evaluation.store.Await.await;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.hibernate.metamodel.mapping.SelectableConsumer;
import org.hibernate.persister.entity.EntityPersister;
import org.junit.jupiter.api.Test;

/** Compares the entities with the migrated schema. */
class EntitiesTest {
    private static final Map<String, String> TYPES = Map.of(
            "Integer",
            "integer",
            "Long",
            "bigint",
            "Boolean",
            "boolean",
            "Instant",
            "timestamp with time zone",
            "byte[]",
            "bytea");

    private final List<EntityPersister> entities = new ArrayList<>();

    EntitiesTest() {
        TestDatabase.mapping().getMappingMetamodel().forEachEntityDescriptor(entities::add);
    }

    @Test
    void eachEntityHasItsTablesColumnsAndTypesAndOnlyTheCatalogsLeaveSomeOut() {
        assertThat(entities).hasSizeGreaterThan(10).allSatisfy(entity -> {
            Set<String> mapped = new TreeSet<>();
            SelectableConsumer add = (index, column) -> mapped.add(column.getSelectionExpression() + " "
                    + (column.getJdbcMapping().getJdbcType().isString()
                            ? "text"
                            : TYPES.get(column.getJdbcMapping()
                                    .getJdbcJavaType()
                                    .getJavaTypeClass()
                                    .getSimpleName())));
            entity.getIdentifierMapping().forEachSelectable(add);
            entity.forEachAttributeMapping(attribute -> attribute.forEachSelectable(add));
            List<String> columns = TestDatabase.jdbc()
                    .call(transaction -> transaction.texts(
                            "select column_name || ' ' || data_type from information_schema.columns where table_schema || '.' || table_name = ?",
                            entity.getMappedTableDetails().getTableName()));

            assertThat(columns).as(entity.getEntityName()).containsAll(mapped);
            if (!entity.getMappedClass().getSimpleName().startsWith("Catalog")) {
                assertThat(mapped).as(entity.getEntityName()).containsAll(columns);
            }
        });
    }

    @Test
    void eachEntityLoadsEveryRowOfARun() {
        TestRun run = new TestRun("mapped", 1, null, SimulatedData.release(2, 16, 5)).plan(2, "rw");
        TestService.empty().receive(run.events()).receive(run.fits());
        TestDatabase.execute("insert into freed_result values ('gone', 1)");
        TestDatabase.execute("insert into freed_backtests values ('gone', 1)");
        TestDatabase.execute("insert into study values ('ediev', 1, 'mapped', 'skipped', '{}')");
        TestDatabase.execute("insert into webhook_delivery (id, body) values ('one', '{}')");

        assertThat(entities).allSatisfy(entity -> {
            List<Object> rows = await(TestDatabase.transactions()
                    .read(session -> session.createSelectionQuery("from " + entity.getEntityName(), Object.class)
                            .getResultList()));
            assertThat(rows).as(entity.getEntityName()).isNotEmpty().hasSize((int)
                    TestDatabase.count(entity.getMappedTableDetails().getTableName()));
        });
    }
}
