/** Runs jobs, in the order of their priority. Part of the running system, with no Java API for users. */
package org.fertcast.fit.work;
