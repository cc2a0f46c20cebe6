/** Log Service: logstores, shards, consumer groups and indexes. */
@NullMarked
package io.bactrian.sandbox.sls;

import org.jspecify.annotations.NullMarked;
