package org.fertcast.standalone;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.fertcast.cli.Fertcast;

/** The standalone program: the command line, with the four services behind {@code up}. */
@QuarkusMain
public class Main {
    public static void main(String[] arguments) {
        // Until Quarkus has read its settings it queues records of every level, and Kafka starts before that.
        Logger.getLogger("").setLevel(Level.SEVERE);
        Fertcast.main(arguments);
    }
}
