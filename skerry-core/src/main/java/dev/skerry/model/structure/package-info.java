/** Internal: from matrices and forces to a model for harmonic balance. */
@NullMarked
package dev.skerry.model.structure;

import org.jspecify.annotations.NullMarked;
