/** The routes that serve observations, fits, forecasts and scores. The package has no Java API for users. */
package org.fertcast.evaluation.api;
