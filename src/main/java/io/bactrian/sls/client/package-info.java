/** The calls to Log Service, and their replies as records. Internal. */
@NullMarked
package io.bactrian.sls.client;

import org.jspecify.annotations.NullMarked;
