/** Internal: the parts of a result as JSON. */
@NullMarked
package dev.skerry.io.json;

import org.jspecify.annotations.NullMarked;
