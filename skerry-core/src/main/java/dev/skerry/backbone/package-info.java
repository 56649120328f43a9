/** Nonlinear modes: frequency and damping against amplitude, and their margins. */
@NullMarked
package dev.skerry.backbone;

import org.jspecify.annotations.NullMarked;
