/**
 * Tracks the fitting and forecast jobs that are run for each release (one version of a dataset). Part of the running
 * system, with no Java API for users.
 */
package org.fertcast.evaluation.run;
