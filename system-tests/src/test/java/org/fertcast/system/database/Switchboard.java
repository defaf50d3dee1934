package org.fertcast.system.database;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A TCP relay on loopback whose target can change. As with a name in the DNS, a change affects only new connections.
 */
final class Switchboard implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private volatile int target;

    Switchboard(int target) throws IOException {
        this.target = target;
        inBackground(this::accept);
    }

    int port() {
        return listener.getLocalPort();
    }

    void pointAt(int port) {
        target = port;
    }

    /** Closes the connections that are open. */
    void hangUp() {
        open.forEach(this::drop);
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                connect(listener.accept());
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket client) {
        open.add(client);
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
            inBackground(() -> copy(client, server));
            inBackground(() -> copy(server, client));
        } catch (IOException refused) {
            drop(client);
        }
    }

    private void copy(Socket from, Socket to) {
        try {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException cut) {
            // Either end may close at any time.
        }
        drop(from);
        drop(to);
    }

    private void drop(Socket socket) {
        open.remove(socket);
        try {
            socket.close();
        } catch (IOException broken) {
            // The socket is of no further use either way.
        }
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "switchboard");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        hangUp();
    }
}
