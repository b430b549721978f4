/** Why a forecast has moved since an earlier vintage: its {@code News}. */
package org.fmmde.model.explain;
