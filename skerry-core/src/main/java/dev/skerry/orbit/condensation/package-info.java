/** Internal: the linear part of a structure, condensed or on a reduced basis. */
@NullMarked
package dev.skerry.orbit.condensation;

import org.jspecify.annotations.NullMarked;
