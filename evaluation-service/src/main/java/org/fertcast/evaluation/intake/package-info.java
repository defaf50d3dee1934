/** What follows from an event: storing, scoring and finishing. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.intake;
