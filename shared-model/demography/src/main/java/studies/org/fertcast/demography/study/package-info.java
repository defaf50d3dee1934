/**
 * Studies that reproduce the tables of published papers on the user's data. Start at {@code Studies}. Meant for users
 * of the library.
 */
package org.fertcast.demography.study;
