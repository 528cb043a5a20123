/** The paper's mean-field rheology: its fit to runs, and its predictions. Not API. */
@NullMarked
package org.rheocell.analysis.meanfield;

import org.jspecify.annotations.NullMarked;
