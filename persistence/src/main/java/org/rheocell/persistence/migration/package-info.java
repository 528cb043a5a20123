/** Brings what earlier releases stored to today's form. */
@NullMarked
package org.rheocell.persistence.migration;

import org.jspecify.annotations.NullMarked;
