/** Results as the tables that the commands print and the API serves. Meant for users of the library. */
package org.fertcast.demography.table;
