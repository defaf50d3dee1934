/**
 * The fit service: plans each release's run and fits its jobs. Part of the running system, with no Java API for users.
 */
package org.fertcast.fit;
