/** What to read and from where, as values and pure functions. Internal. */
@NullMarked
package io.bactrian.sls.plan;

import org.jspecify.annotations.NullMarked;
