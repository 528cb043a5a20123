/** The periodic half-edge mesh, its construction and its T1 transitions. Not API. */
@NullMarked
package org.rheocell.engine.internal.mesh;

import org.jspecify.annotations.NullMarked;
