/**
 * The notes and warnings that Fertcast gives about data and results, as codes with arguments. A program should test a
 * notice's code and never its sentence. Meant for users of the library.
 */
package org.fertcast.demography.notice;
