/** Internal: guesses at orbits, for any discretisation. */
@NullMarked
package dev.skerry.guess;

import org.jspecify.annotations.NullMarked;
