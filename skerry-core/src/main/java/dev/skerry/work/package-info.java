/** Internal: the threads of a run, its progress and its cancellation. */
@NullMarked
package dev.skerry.work;

import org.jspecify.annotations.NullMarked;
