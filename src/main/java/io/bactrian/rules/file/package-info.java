/** Reads and checks rule files. Internal: its types may change in any release. */
@NullMarked
package io.bactrian.rules.file;

import org.jspecify.annotations.NullMarked;
