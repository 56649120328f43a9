/** Internal: margins to bands, and the tests that show a margin to be missing. */
@NullMarked
package dev.skerry.envelope;

import org.jspecify.annotations.NullMarked;
