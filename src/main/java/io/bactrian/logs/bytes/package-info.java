/** Reads, edits and writes logs as bytes. Internal: its types may change in any release. */
@NullMarked
package io.bactrian.logs.bytes;

import org.jspecify.annotations.NullMarked;
