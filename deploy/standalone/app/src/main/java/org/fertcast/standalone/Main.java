package org.fertcast.standalone;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.fertcast.cli.Fertcast;

/** The entry point of the standalone program: the command line, whose command {@code up} runs the four services. */
@QuarkusMain
public class Main {
    public static void main(String[] arguments) {
        // Quarkus buffers log records of every level until it has read its settings, and Kafka starts before that.
        Logger.getLogger("").setLevel(Level.SEVERE);
        Fertcast.main(arguments);
    }
}
