/** The command line. Its commands, flags and columns are kept compatible; its Java classes are not. */
package org.fertcast.cli;
