/** Brings the states that earlier releases stored to today's form. Not API. */
@NullMarked
package org.rheocell.engine.internal.migration;

import org.jspecify.annotations.NullMarked;
