package org.fertcast.demography.core;

/** One setting of a model or method, with its default as the user would type it. */
public record Setting(String name, String defaultValue, String description) {}
