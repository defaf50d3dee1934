/**
 * The routes that serve observations, fits, forecasts and scores. Part of the running system, with no Java API for
 * users.
 */
package org.fertcast.evaluation.api;
