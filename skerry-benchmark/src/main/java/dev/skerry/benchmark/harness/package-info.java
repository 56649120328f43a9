/** What all benchmarks share: the unit, stopwatches, scratch folders and the table of targets. */
@NullMarked
package dev.skerry.benchmark.harness;

import org.jspecify.annotations.NullMarked;
