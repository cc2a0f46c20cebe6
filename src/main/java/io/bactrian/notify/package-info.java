/** Tells the endpoint in {@code bactrian.notify} when a job needs a person, and when it no longer does. Internal. */
@NullMarked
package io.bactrian.notify;

import org.jspecify.annotations.NullMarked;
