/** Force balance and stress. Not API. */
@NullMarked
package org.rheocell.engine.internal.mechanics;

import org.jspecify.annotations.NullMarked;
