/**
 * What a user asks of an outlook: scenarios, shocks, events and identities. {@link
 * org.fmmde.pipeline.question.QuestionSettings} reads them, and checks them against a dataset.
 */
package org.fmmde.pipeline.question;
