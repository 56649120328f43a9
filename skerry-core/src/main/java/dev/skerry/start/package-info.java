/** Internal: the first orbits of a model. */
@NullMarked
package dev.skerry.start;

import org.jspecify.annotations.NullMarked;
