/** The statement of how to read one layout of table, its JSON, and how it is laid over a file. */
@Internal
package org.fertcast.demography.read.mapping;

import org.fertcast.demography.core.Internal;
