/** The vertex model as a library. This package and {@code force} are the supported API. */
@NullMarked
package org.rheocell.engine;

import org.jspecify.annotations.NullMarked;
