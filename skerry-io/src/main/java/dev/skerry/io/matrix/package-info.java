/** Reads matrices, vectors and tensors as finite-element programs and scripts export them. */
@NullMarked
package dev.skerry.io.matrix;

import org.jspecify.annotations.NullMarked;
