/**
 * Builds the report for an advisory panel from stored results. Part of the running system, with no Java API for users.
 */
package org.fertcast.evaluation.report;
