/** The routes that summarise results for the dashboard. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.dashboard;
