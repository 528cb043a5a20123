/** The stored form of a replicate's state. Not API. */
@NullMarked
package org.rheocell.engine.internal.state;

import org.jspecify.annotations.NullMarked;
