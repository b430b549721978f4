/**
 * The tuned loops. Each is tested against a plain version written from the definitions.
 *
 * <p>Everything in double precision adds its terms in one fixed order and never fuses a multiply
 * with an add, so it gives the same bits on any processor. Its loops run along arrays with a common
 * index, the one form that the JIT compiler vectorises by itself without reordering a sum.
 *
 * <p>Only the {@code Lane} classes use the Vector API and single precision. They produce no
 * reported number: they screen bootstrap replicates, and pass any close call to {@code
 * DoubleReplicate}.
 */
package org.fmmde.model.kernel;
