/** For users: other people's published forecasts, scored on the same cases as ours. */
package org.fertcast.demography.outside;
