/** What is on disk: users' index files, and our backups. Internal. */
@NullMarked
package io.bactrian.index.state;

import org.jspecify.annotations.NullMarked;
