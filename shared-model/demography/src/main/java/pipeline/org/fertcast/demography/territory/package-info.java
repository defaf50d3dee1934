/**
 * Places whose name or territory changes. {@code Reform} carries out renames and mergers when a release is completed,
 * and {@code Breaks} restates a history onto its later territory after the cut at an origin. docs/territory.md has the
 * rules. Internal: users state changes in {@code Territory} and {@code Hierarchy}.
 */
@Internal
package org.fertcast.demography.territory;

import org.fertcast.demography.core.Internal;
