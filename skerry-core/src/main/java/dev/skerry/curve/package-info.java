/** Internal: solved values: points, branches, their endings, and what is unresolved. */
@NullMarked
package dev.skerry.curve;

import org.jspecify.annotations.NullMarked;
