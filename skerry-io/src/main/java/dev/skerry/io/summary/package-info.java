/** The verdict on a result and its findings, in plain words. Internal. */
@NullMarked
package dev.skerry.io.summary;

import org.jspecify.annotations.NullMarked;
