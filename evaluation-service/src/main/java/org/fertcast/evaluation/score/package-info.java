/** Scores stored forecasts against each release. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.score;
