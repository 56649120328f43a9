/** Internal: equilibria, Hopf points and their ranges. */
@NullMarked
package dev.skerry.equilibrium;

import org.jspecify.annotations.NullMarked;
