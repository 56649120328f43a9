/** Internal: the commands that repeat a run, as a user would type them. */
@NullMarked
package dev.skerry.io.command;

import org.jspecify.annotations.NullMarked;
