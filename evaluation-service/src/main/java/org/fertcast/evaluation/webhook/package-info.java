/** Calls a webhook when a run has finished. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.webhook;
