/** What jobs tell about themselves. The console, {@code status} and {@code doctor} read it from here. */
@NullMarked
package io.bactrian.monitor;

import org.jspecify.annotations.NullMarked;
