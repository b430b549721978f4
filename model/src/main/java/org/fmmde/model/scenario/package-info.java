/**
 * Questions about an outlook: a {@code Scenario} of supposed values, and an {@code Event} whose
 * probability is wanted, such as that of the {@code SahmRule}.
 */
package org.fmmde.model.scenario;
