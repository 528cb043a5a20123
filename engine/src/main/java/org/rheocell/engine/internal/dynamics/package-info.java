/** Time stepping and energy minimisation. Not API. */
@NullMarked
package org.rheocell.engine.internal.dynamics;

import org.jspecify.annotations.NullMarked;
