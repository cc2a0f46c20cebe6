/** Reads a user's properties, templates and route files into a Camel context. Internal. */
@NullMarked
package io.bactrian.runtime.config;

import org.jspecify.annotations.NullMarked;
