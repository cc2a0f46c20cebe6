/** Decides which shards this process reads, through consumer groups. Only this package uses the consumer library. Internal. */
@NullMarked
package io.bactrian.sls.group;

import org.jspecify.annotations.NullMarked;
