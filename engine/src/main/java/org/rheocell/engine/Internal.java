package org.rheocell.engine;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Public only so that Rheocell's other modules can reach it. It is no part of the API, and may change in any release. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
