/** Internal: the swept range and the uncertainty domain. */
@NullMarked
package dev.skerry.domain;

import org.jspecify.annotations.NullMarked;
