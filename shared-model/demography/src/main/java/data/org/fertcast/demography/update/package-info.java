/**
 * Lays an upload's years over a dataset's, and reviews what an update would do before it is stored. Internal: the
 * ingest service is its only user.
 */
@Internal
package org.fertcast.demography.update;

import org.fertcast.demography.core.Internal;
