/** Tells an outside address that a run has finished. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.webhook;
