/** Internal: orbits and realisations that no known branch leads to. */
@NullMarked
package dev.skerry.search;

import org.jspecify.annotations.NullMarked;
