/** Models of one age schedule, and {@code Models}, their register. Meant for users of the library. */
package org.fertcast.demography.model;
