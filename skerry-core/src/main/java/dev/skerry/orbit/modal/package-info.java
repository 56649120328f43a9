/** A forced structure in a few modal coordinates, to be marched in time. */
@NullMarked
package dev.skerry.orbit.modal;

import org.jspecify.annotations.NullMarked;
