/** What is stored about open releases, so that a later process goes on with them. Internal. */
@NullMarked
package io.bactrian.dataworks.state;

import org.jspecify.annotations.NullMarked;
