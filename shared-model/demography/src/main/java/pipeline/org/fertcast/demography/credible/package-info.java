/** Internal: holds a finished forecast to what is possible and consistent, and says where it cannot be trusted. */
package org.fertcast.demography.credible;
