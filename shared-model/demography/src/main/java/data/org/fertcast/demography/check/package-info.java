/** Internal: checks that find signs of errors in the data, which would make a forecast unreliable. */
package org.fertcast.demography.check;
