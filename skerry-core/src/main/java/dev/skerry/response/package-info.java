/** Internal: the branches of one realisation, with their bifurcations. */
@NullMarked
package dev.skerry.response;

import org.jspecify.annotations.NullMarked;
