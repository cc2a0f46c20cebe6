/** What every job is made from: retries, an operation's inputs, and the inbox. Internal. */
@NullMarked
package io.bactrian.job;

import org.jspecify.annotations.NullMarked;
