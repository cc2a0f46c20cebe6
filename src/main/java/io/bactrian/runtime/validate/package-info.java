/** Finds the faults of routes that are loaded and not started. Internal. */
@NullMarked
package io.bactrian.runtime.validate;

import org.jspecify.annotations.NullMarked;
