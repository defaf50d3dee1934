/** Models of one age schedule, and their registry, {@code Models}. Meant for users of the library. */
package org.fertcast.demography.model;
