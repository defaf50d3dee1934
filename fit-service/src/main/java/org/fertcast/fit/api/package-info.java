/** The fit service's routes, for jobs and projections. The package has no Java API for users. */
package org.fertcast.fit.api;
