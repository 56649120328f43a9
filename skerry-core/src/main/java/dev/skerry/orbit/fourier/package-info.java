/** Internal: Fourier series, and the ways between them and samples in time. */
@NullMarked
package dev.skerry.orbit.fourier;

import org.jspecify.annotations.NullMarked;
