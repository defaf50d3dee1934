/**
 * Keeps each service's own copy of the uploaded data releases in its database. Part of the running system, with no Java
 * API for users.
 */
package org.fertcast.support.catalog;
