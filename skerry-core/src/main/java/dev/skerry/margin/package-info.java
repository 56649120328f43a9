/** Internal: the stationarity equations, and the curves of their solutions. */
@NullMarked
package dev.skerry.margin;

import org.jspecify.annotations.NullMarked;
