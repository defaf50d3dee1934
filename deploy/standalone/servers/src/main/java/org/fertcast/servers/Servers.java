package org.fertcast.servers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Starts and stops several servers at the same time. */
public final class Servers {
    private Servers() {}

    /** Starts all the servers in parallel. If any fails to start, stops them all and throws the first failure. */
    public static void start(List<? extends Server> servers) {
        try {
            together(servers, Server::start);
        } catch (RuntimeException e) {
            stop(servers);
            throw e;
        }
    }

    public static void stop(List<? extends Server> servers) {
        together(servers, Server::stop);
    }

    private static void together(List<? extends Server> servers, Consumer<Server> action) {
        CompletableFuture<?>[] tasks = servers.stream()
                .map(server -> CompletableFuture.runAsync(
                        () -> action.accept(server), task -> new Thread(task, "fertcast-servers").start()))
                .toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(tasks).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
