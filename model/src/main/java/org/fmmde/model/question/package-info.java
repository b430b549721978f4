/**
 * What a user asks of an outlook, in the words that every interface takes: scenarios, shocks,
 * events and identities. A {@code Statement} is one of them as it was written, and a {@code
 * Resolver} checks it against a panel.
 */
package org.fmmde.model.question;
