/** Reads one shard: pulls, delivers and checkpoints. Internal. */
@NullMarked
package io.bactrian.sls.shard;

import org.jspecify.annotations.NullMarked;
