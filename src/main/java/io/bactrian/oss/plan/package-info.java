/** What to do about each file, as pure functions and the values that they work on: no I/O, no clock. Internal. */
@NullMarked
package io.bactrian.oss.plan;

import org.jspecify.annotations.NullMarked;
