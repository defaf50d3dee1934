package org.fertcast.system.chaos;

/** A server whose disk can be struck too. */
interface StoringTarget extends FaultTarget {
    Disk disk();
}
