package org.fertcast.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fertcast.evaluation.store.Await.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Event;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.intake.RunFinisher;
import org.fertcast.evaluation.intake.Scorer;
import org.fertcast.evaluation.intake.StoreEvents;
import org.fertcast.evaluation.run.RunProgress;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.evaluation.webhook.WebhookConfig;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;

/**
 * The service's beans on the test database, without Quarkus, Kafka or background threads. Creating a new instance
 * simulates a restart.
 */
public final class TestService {
    private static final ObjectMapper JSON = new ObjectMapper().findAndRegisterModules();

    private final Map<Class<?>, Object> beans = new HashMap<>();

    private record Hook(Optional<URI> address, Optional<String> secret, Duration backOff, int attempts)
            implements WebhookConfig {}

    private TestService(WebhookConfig webhook) {
        beans.put(Transactions.class, TestDatabase.transactions());
        beans.put(Vertx.class, TestDatabase.vertx());
        beans.put(Catalog.class, new Catalog(TestDatabase.jdbc()));
        beans.put(MeterRegistry.class, new SimpleMeterRegistry());
        beans.put(ObjectMapper.class, JSON);
        beans.put(WebhookConfig.class, webhook);
        beans.put(Event.class, stub(Event.class, null));
    }

    /** Creates the service on an empty database. */
    public static TestService empty() {
        TestDatabase.empty();
        return restarted();
    }

    /** Creates the service on an empty database, with a webhook that retries without delay. */
    public static TestService withWebhook(URI address, String secret) {
        TestDatabase.empty();
        return new TestService(new Hook(Optional.of(address), Optional.of(secret), Duration.ZERO, 3));
    }

    /** Creates the service on the database's current contents, with nothing in memory, as after a restart. */
    public static TestService restarted() {
        return new TestService(new Hook(Optional.empty(), Optional.empty(), Duration.ZERO, 1));
    }

    public <T> T bean(Class<T> type) {
        if (!beans.containsKey(type)) {
            Constructor<?> constructor = type.getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            try {
                beans.put(
                        type,
                        constructor.newInstance(Arrays.stream(constructor.getParameterTypes())
                                .map(this::bean)
                                .toArray()));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return type.cast(beans.get(type));
    }

    /** Stores the events in batches, as the Kafka listeners do, and then does the background workers' work. */
    public TestService receive(List<? extends org.fertcast.events.Event> events) {
        StoreEvents store = bean(StoreEvents.class);
        for (int from = 0; from < events.size(); from += 64) {
            Map<Boolean, List<org.fertcast.events.Event>> group =
                    events.subList(from, Math.min(events.size(), from + 64)).stream()
                            .collect(Collectors.partitioningBy(Catalog::takes));
            store.ofCatalog(group.get(true));
            store.ofRuns(group.get(false));
        }
        bean(Scorer.class).catchUp();
        bean(RunFinisher.class).catchUp();
        return this;
    }

    public RunStatus status(String release) {
        return await(bean(RunProgress.class).of(release));
    }

    /** Calls a route's Java method directly. The query is not URL-encoded, and also holds the path parameters. */
    public Response call(Class<?> resource, String route, String query, String accept, String body) {
        Map<String, String> given = Arrays.stream(query.split("&", -1))
                .filter(pair -> !pair.isEmpty())
                .collect(Collectors.toMap(pair -> pair.split("=", 2)[0], pair -> pair.split("=", 2)[1]));
        Method method = Arrays.stream(resource.getMethods())
                .filter(one -> one.getName().equals(route))
                .findAny()
                .orElseThrow();
        try {
            List<Object> arguments = new ArrayList<>();
            for (Parameter parameter : method.getParameters()) {
                if (parameter.getType() == HttpHeaders.class) {
                    arguments.add(stub(HttpHeaders.class, List.of(MediaType.valueOf(accept))));
                } else if (parameter.getType() == InputStream.class) {
                    arguments.add(new ByteArrayInputStream(body.getBytes(StandardCharsets.UTF_8)));
                } else if (parameter.isAnnotationPresent(BeanParam.class)) {
                    arguments.add(filled(parameter.getType(), given));
                } else {
                    RestQuery named = parameter.getAnnotation(RestQuery.class);
                    String value = given.remove(
                            named == null || named.value().isEmpty() ? parameter.getName() : named.value());
                    arguments.add(parameter.getType() == boolean.class ? (Object) Boolean.valueOf(value) : value);
                }
            }
            assertThat(given).as("parameters that the route does not take").isEmpty();
            return (Response) method.invoke(bean(resource), arguments.toArray());
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    public String csv(Class<?> resource, String route, String query) {
        return text(call(resource, route, query, Answers.CSV, ""));
    }

    public JsonNode json(Class<?> resource, String route, String query) {
        return json(call(resource, route, query, MediaType.APPLICATION_JSON, ""));
    }

    public static JsonNode json(Response response) {
        try {
            return JSON.readTree(text(response));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(Response response) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            ((StreamingOutput) response.getEntity()).write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    /** Returns a table as the text that a command prints. */
    public static String text(Table table) {
        StringWriter out = new StringWriter();
        try {
            CsvOutput.write(table, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static Object filled(Class<?> type, Map<String, String> given) throws ReflectiveOperationException {
        Object bean = type.getConstructor().newInstance();
        for (Class<?> declaring = type; declaring != null; declaring = declaring.getSuperclass()) {
            for (Field field : declaring.getDeclaredFields()) {
                if (field.isAnnotationPresent(RestQuery.class)) {
                    field.setAccessible(true);
                    field.set(bean, given.remove(field.getName()));
                }
            }
        }
        return bean;
    }

    /** Returns the headers of a request that accepts JSON. */
    public static HttpHeaders acceptingJson() {
        return (HttpHeaders) stub(HttpHeaders.class, List.of(MediaType.APPLICATION_JSON_TYPE));
    }

    private static Object stub(Class<?> type, Object answer) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> answer);
    }
}
