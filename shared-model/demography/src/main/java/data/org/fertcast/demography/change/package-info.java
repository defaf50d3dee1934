/** What changed between two releases of a dataset. Meant for users of the library. */
package org.fertcast.demography.change;
