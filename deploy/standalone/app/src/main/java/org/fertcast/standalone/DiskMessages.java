package org.fertcast.standalone;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.fertcast.support.disk.DiskSpace;

/** Shows the warnings about the disk on the console, which does not get the log. */
@Singleton
final class DiskMessages {
    void show(@Observes DiskSpace.News news) {
        System.err.println(news.text());
    }
}
