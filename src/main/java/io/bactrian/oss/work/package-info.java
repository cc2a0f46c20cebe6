/** Carries the operations out: walks the folder, reads files, uploads and reports. Internal. */
@NullMarked
package io.bactrian.oss.work;

import org.jspecify.annotations.NullMarked;
