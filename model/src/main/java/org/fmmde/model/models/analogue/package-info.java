/**
 * The {@code Analogue} model. Each series' {@code Growth} becomes a {@code Track} around its
 * anchor; {@code OwnDynamics} regresses it on its own past; and what is left is forecast from the
 * past periods that the whole {@code PanelState} most resembles, by {@code Resemblance}. {@code
 * AnalogueFit} adds the three parts up.
 */
package org.fmmde.model.models.analogue;
