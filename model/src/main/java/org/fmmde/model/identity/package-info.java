/**
 * Identities between series: {@link org.fmmde.model.identity.ExpressionParser} reads them, {@link
 * org.fmmde.model.identity.AccountingIdentity} checks one against the past, and {@link
 * org.fmmde.model.identity.Identities} makes a joint forecast obey them.
 */
package org.fmmde.model.identity;
