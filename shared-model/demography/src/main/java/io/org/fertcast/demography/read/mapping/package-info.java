/**
 * Mappings, which state how to read the tables of a certain layout: their fields, their JSON form, and how they are
 * matched to a file.
 */
@Internal
package org.fertcast.demography.read.mapping;

import org.fertcast.demography.core.Internal;
