/**
 * The daemon. The {@code Watcher} looks in its {@code Inbox}, gives what is pending to a {@code
 * Batch}, and after each one has the {@code Publication} make the derived files afresh and run the
 * user's command.
 */
package org.fmmde.pipeline.watch;
