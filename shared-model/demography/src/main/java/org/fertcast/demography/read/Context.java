package org.fertcast.demography.read;

/** What every step of one reading shares. */
record Context(Choices choices, Budget budget, Findings findings) {}
