/** What passes between a command and its caller: progress, interrupts, faults and the status. */
@NullMarked
package dev.skerry.cli.terminal;

import org.jspecify.annotations.NullMarked;
