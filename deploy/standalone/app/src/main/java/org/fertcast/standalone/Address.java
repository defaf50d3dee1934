package org.fertcast.standalone;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.servers.Ports;
import org.fertcast.servers.StartupException;

/** The host and port on which the dashboard and the API listen. */
record Address(String host, int port) {
    static Address of(String host, String port) {
        if (!port.matches("[1-9]\\d{0,4}") || Integer.parseInt(port) > 65_535) {
            throw new BadInputException("The port must be a number from 1 to 65535, not '" + port + "'.");
        }
        return new Address(host, Integer.parseInt(port));
    }

    void requireFree() {
        Ports.refusal(host, port).ifPresent(reason -> {
            throw new StartupException(
                    reason.contains("in use")
                            ? "Port " + port + " is in use. Choose another with --port."
                            : "Cannot listen on " + host + ", port " + port + " (" + reason
                                    + "). See --host and --port.");
        });
    }

    /** Returns the URL at which a client on this machine reaches the server. */
    URI local() {
        try {
            String name = InetAddress.getByName(host).isAnyLocalAddress() ? Ports.LOOPBACK : host;
            return new URI("http", null, name, port, "/", null, null);
        } catch (UnknownHostException | URISyntaxException e) {
            throw new BadInputException("'" + host + "' is not an address of this machine.");
        }
    }
}
