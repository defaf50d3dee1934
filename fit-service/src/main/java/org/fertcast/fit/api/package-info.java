/** The routes that order, show and retry jobs. Part of the running system, with no Java API for users. */
package org.fertcast.fit.api;
