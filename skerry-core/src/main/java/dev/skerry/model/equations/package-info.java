/** Internal: from equations as they are typed to a first-order system. */
@NullMarked
package dev.skerry.model.equations;

import org.jspecify.annotations.NullMarked;
