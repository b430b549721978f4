/**
 * The rows and series of a dataset that a run uses: its {@code Scope}, by the {@code ScopeOptions}.
 */
package org.fmmde.pipeline.scope;
