/**
 * The record of forecasts as they were issued, and of how they changed between releases. Part of the running system,
 * with no Java API for users.
 */
package org.fertcast.evaluation.issued;
