/**
 * The forecast service: projects from fitted parameters, and answers scenarios. Part of the running system, with no
 * Java API for users.
 */
package org.fertcast.forecast;
