/** What the packages of an experiment share. */
@NullMarked
package org.rheocell.config;

import org.jspecify.annotations.NullMarked;
