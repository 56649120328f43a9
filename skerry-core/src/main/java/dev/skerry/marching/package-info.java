/** Internal: marches one start in time, and tells what it comes to. */
@NullMarked
package dev.skerry.marching;

import org.jspecify.annotations.NullMarked;
