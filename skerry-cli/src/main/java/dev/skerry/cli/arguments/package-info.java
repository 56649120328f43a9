/** The options that several commands share, and what they stand for. */
@NullMarked
package dev.skerry.cli.arguments;

import org.jspecify.annotations.NullMarked;
