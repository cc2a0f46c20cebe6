/** Makes flags from the options of a component's configuration class. Internal: nothing here is offered to Java callers. */
@NullMarked
package io.bactrian.cli.options;

import org.jspecify.annotations.NullMarked;
