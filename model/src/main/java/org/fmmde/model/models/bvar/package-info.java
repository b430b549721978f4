/**
 * The Bayesian VAR. {@link org.fmmde.model.models.bvar.Bvar} is the model, {@code Posterior} its
 * estimates and {@code Dynamics} its recursion. {@link org.fmmde.model.models.bvar.StructuralVar}
 * gives the responses to identified shocks.
 */
package org.fmmde.model.models.bvar;
