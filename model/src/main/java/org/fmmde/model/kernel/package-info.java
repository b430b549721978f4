/**
 * The tuned loops. Each is tested against a plain version written from the definitions.
 *
 * <p>Everything in double precision, from {@code Dense} to {@code SymmetricEigen}, adds its terms
 * in one fixed order and never fuses a multiply with an add, so it gives the same bits on any
 * processor. Its loops run along arrays with a common index, the one form that the JIT compiler
 * vectorises by itself without reordering a sum.
 *
 * <p>A {@code Bootstrap} decides the replicates of one step of the test, its {@code Hypothesis}.
 * {@code DoubleReplicate} defines the answer. The vector kernel gets nearly all answers sooner from
 * a {@code Screen}, which works in single precision on the Vector API and produces no reported
 * number. The {@code Lane} classes screen short windows, several replicates at once, and the {@code
 * Row} classes screen long ones, one replicate at a time. There {@code StepAxes} turns the panel so
 * that the later steps can start from a block of its leading coordinates.
 *
 * <p>The analogue model's products are in single precision too: {@code Strips}, {@code Cholesky}
 * and {@code WeightedProducts}. Their results are reported, so their bits do not depend on the
 * width of the vectors.
 */
package org.fmmde.model.kernel;
