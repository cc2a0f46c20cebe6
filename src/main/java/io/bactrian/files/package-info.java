/** Reading the files that users write, and keeping our own safely. */
@NullMarked
package io.bactrian.files;

import org.jspecify.annotations.NullMarked;
