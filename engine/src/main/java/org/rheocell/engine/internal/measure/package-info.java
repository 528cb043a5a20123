/** What is recorded at a sample. Not API. */
@NullMarked
package org.rheocell.engine.internal.measure;

import org.jspecify.annotations.NullMarked;
