package org.fmmde.transforms.outlook;

import org.fmmde.transforms.Fusable;

/**
 * Applies the floors and the identities to the joint forecast, so that every view of it has them.
 */
public final class Reconcile extends Fusable<JointVintage, JointVintage> {

  private Reconcile() {
    super(JointVintage.class);
  }

  public static Reconcile create() {
    return new Reconcile();
  }

  @Override
  public JointVintage process(JointVintage input) {
    return input.map(input.fit()::reconcile);
  }
}
