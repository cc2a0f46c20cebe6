/** The DataWorks API: its requests, and its replies as records. Internal. */
@NullMarked
package io.bactrian.dataworks.client;

import org.jspecify.annotations.NullMarked;
