/**
 * The DAGs, one package for each: {@code study}, {@code outlook} and {@code simulate}. This package
 * holds what they share.
 */
package org.fmmde.pipeline.dag;
