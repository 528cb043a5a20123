/** Sparse linear systems on the mesh. Not API. */
@NullMarked
package org.rheocell.engine.internal.solver;

import org.jspecify.annotations.NullMarked;
