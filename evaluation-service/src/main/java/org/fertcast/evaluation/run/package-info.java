/** The progress of each release's run. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.run;
