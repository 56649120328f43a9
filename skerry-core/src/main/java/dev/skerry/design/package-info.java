/** From a verdict to a design: sensitivities, tolerances, optima, probabilities and maps. */
@NullMarked
package dev.skerry.design;

import org.jspecify.annotations.NullMarked;
