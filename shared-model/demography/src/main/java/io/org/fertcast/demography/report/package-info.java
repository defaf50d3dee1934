/** For users: a forecast as one HTML file that needs no server and prints on A4. Every sentence comes from the numbers. */
package org.fertcast.demography.report;
