/** What the jobs that write have in common: confirmation, read-back, the result and the journal. */
@NullMarked
package io.bactrian.change;

import org.jspecify.annotations.NullMarked;
