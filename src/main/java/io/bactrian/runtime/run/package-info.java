/** Keeps routes running, and writes the log. Internal. */
@NullMarked
package io.bactrian.runtime.run;

import org.jspecify.annotations.NullMarked;
