package org.fertcast.system.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A TCP relay on loopback, which can be cut and whose target can change. As with a name in the DNS, a change of target
 * affects only new connections.
 */
public final class Switchboard implements AutoCloseable {
    private final ServerSocket listener;
    private final Set<Line> lines = ConcurrentHashMap.newKeySet();
    private volatile int target;
    private volatile boolean refusing;

    /** One relayed connection. A silent one carries nothing more, and neither end learns when the other closes. */
    private static final class Line {
        private final Socket client;
        private final Socket server;
        private volatile boolean silent;

        Line(Socket client, Socket server) {
            this.client = client;
            this.server = server;
        }
    }

    public Switchboard(int target) {
        this.target = target;
        try {
            listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    public void pointAt(int port) {
        target = port;
    }

    /** Closes the connections that are open and not silent, and returns their number. */
    public int hangUp() {
        List<Line> live = live();
        live.forEach(this::drop);
        return live.size();
    }

    /** Hangs up, and closes each new connection until {@link #mend}. Returns the number of connections that were open. */
    public int cut() {
        refusing = true;
        return hangUp();
    }

    public void mend() {
        refusing = false;
    }

    /**
     * Silences the open connections for good, as a firewall does that has forgotten them, and returns their number. New
     * connections work.
     */
    public int silence() {
        List<Line> live = live();
        live.forEach(line -> line.silent = true);
        return live.size();
    }

    private List<Line> live() {
        return lines.stream().filter(line -> !line.silent).toList();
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
        try {
            Line line = new Line(client, new Socket(InetAddress.getLoopbackAddress(), target));
            lines.add(line);
            if (refusing) {
                drop(line);
            } else {
                inBackground(() -> copy(line, line.client, line.server));
                inBackground(() -> copy(line, line.server, line.client));
            }
        } catch (IOException refused) {
            close(client);
        }
    }

    private void copy(Line line, Socket from, Socket to) {
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            byte[] buffer = new byte[1 << 14];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                if (!line.silent) {
                    to.getOutputStream().write(buffer, 0, read);
                }
            }
        } catch (IOException cut) {
            // Either end may close at any time.
        }
        if (line.silent) {
            close(from);
        } else {
            drop(line);
        }
    }

    private void drop(Line line) {
        lines.remove(line);
        close(line.client);
        close(line.server);
    }

    private static void close(Socket socket) {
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
        lines.forEach(this::drop);
    }
}
