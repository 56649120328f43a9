/**
 * Internal: the motions that can last, of any kind, found by marching in time. {@link
 * dev.skerry.steady.SteadySearch} is the way in.
 */
@NullMarked
package dev.skerry.steady;

import org.jspecify.annotations.NullMarked;
