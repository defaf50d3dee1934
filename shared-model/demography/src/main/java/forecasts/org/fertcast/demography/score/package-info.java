/** Scores of forecasts against later observations. Meant for users of the library. */
package org.fertcast.demography.score;
