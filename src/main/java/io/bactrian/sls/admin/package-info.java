/** Shows, resets and deletes consumer groups. Internal. */
@NullMarked
package io.bactrian.sls.admin;

import org.jspecify.annotations.NullMarked;
