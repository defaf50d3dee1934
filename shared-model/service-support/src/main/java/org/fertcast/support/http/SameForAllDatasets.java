package org.fertcast.support.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a route whose answer does not depend on the dataset. The route accepts any {@code dataset} in its query, for
 * clients that add their dataset to every request.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SameForAllDatasets {}
