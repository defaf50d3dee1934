/**
 * Writes a forecast's report as one HTML file that needs no server and prints on A4. Every sentence is generated from
 * the forecast's numbers. Meant for users of the library.
 */
package org.fertcast.demography.report;
