/**
 * The fit service's routes, for jobs and projections (forecasts under a user's targets). The package has no Java API
 * for users.
 */
package org.fertcast.fit.api;
