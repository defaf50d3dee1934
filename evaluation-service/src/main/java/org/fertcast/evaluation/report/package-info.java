/** The report for a panel, from what is stored. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.report;
