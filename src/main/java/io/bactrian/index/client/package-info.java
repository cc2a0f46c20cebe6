/** The index calls of Log Service. Internal. */
@NullMarked
package io.bactrian.index.client;

import org.jspecify.annotations.NullMarked;
