/** Other people's forecasts, taken in to be shown and scored beside ours. */
package org.fertcast.ingest.outside;
