/** Internal: a whole study, as one work list. */
@NullMarked
package dev.skerry.analysis;

import org.jspecify.annotations.NullMarked;
