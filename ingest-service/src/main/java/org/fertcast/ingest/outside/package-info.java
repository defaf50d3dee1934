/** Imports other forecasters' forecasts, so that they can be shown and scored beside Fertcast's own. */
package org.fertcast.ingest.outside;
