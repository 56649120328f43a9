/** Reads text tables as people and programs save them. Not part of the public API. */
@NullMarked
package dev.skerry.io.table;

import org.jspecify.annotations.NullMarked;
